import { strFromU8, unzipSync } from 'fflate';

type Cell = { formula?: string; value: string; isText: boolean };

const unescaped = (text) => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

export function readWorkbook(bytes: Uint8Array): Record<string, Map<string, Cell>> {
  const parts = unzipSync(bytes);
  const names = [...strFromU8(parts['xl/workbook.xml']).matchAll(/<sheet name="([^"]+)"/g)].map(([, name]) => name);
  const cellsOf = (at: number) =>
    [...strFromU8(parts[`xl/worksheets/sheet${at + 1}.xml`]).matchAll(/<c r="(\w+)"[^>]*>(.*?)<\/c>/gs)].map(
      ([, address, xml]): [string, Cell] => {
        const [formula, number, text] = ['f', 'v', 't'].map(
          (tag) => new RegExp(`<${tag}\\b[^>]*>([^<]*)`).exec(xml)?.[1],
        );
        return [address, { formula, value: number ?? unescaped(text), isText: number === undefined }];
      },
    );
  return Object.fromEntries(names.map((name, at) => [name, new Map(cellsOf(at))]));
}

/** A sheet's rows below its titles, without the empty cells. */
export function rowsOf(cells: Map<string, Cell>): string[][] {
  const rows: string[][] = [];
  for (const [address, { value }] of cells) (rows[Number(/\d+/.exec(address))] ??= []).push(value);
  return rows.slice(5).filter(Boolean);
}

const placeOf = (address: string) => {
  const [, letters, row] = /([A-Z]+)(\d+)/.exec(address);
  return [[...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0), Number(row)];
};

const round = (value: number, places: number) =>
  (Math.sign(value) * Math.round(Number((Math.abs(value) * 10 ** places).toPrecision(15)))) / 10 ** places;

/** Works formulas out from the plain cells alone, in floating point as a spreadsheet does. */
export function calculator(book: ReturnType<typeof readWorkbook>) {
  const known = new Map<string, number>();
  const valueOf = (sheet: string, address: string): number => {
    const key = `${sheet} ${address}`;
    const { formula, value = '0', isText } = book[sheet].get(address) ?? {};
    if (!known.has(key)) known.set(key, formula ? evaluate(sheet, formula) : isText ? NaN : Number(value));
    return known.get(key);
  };
  const range = (sheet: string, first: string, last: string) => {
    const [from, to] = [placeOf(first), placeOf(last)];
    const inside = (address) => placeOf(address).every((place, at) => from[at] <= place && place <= to[at]);
    return [...book[sheet].keys()].filter(inside).map((address) => valueOf(sheet, address));
  };
  const SUM = (...values) => values.flat().reduce((sum, value) => sum + value, 0);
  const scope = { valueOf, range, SUM, ROUND: round, ABS: Math.abs, MIN: Math.min, MAX: Math.max };
  function evaluate(sheet: string, formula: string): number {
    const code = formula
      .replace(/^SUMPRODUCT\(ROUND\((.+)\*(.+),2\)\)$/, 'SUM($2.map((rate) => ROUND($1*rate,2)))')
      .replace(/(?:'([^']+)'!)?([A-Z]+\d+)(?::([A-Z]+\d+))?/g, (_, other = sheet, first, last) =>
        last ? `range("${other}","${first}","${last}")` : `valueOf("${other}","${first}")`,
      );
    return new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));
  }
  return valueOf;
}

/** Every formula whose result is not its stored value, and how many formulas there are. */
export function recalculate(book: ReturnType<typeof readWorkbook>) {
  const valueOf = calculator(book);
  const formulas = Object.entries(book).flatMap(([sheet, cells]) =>
    [...cells].flatMap(([address, { formula, value }]) => (formula ? { sheet, address, formula, value } : [])),
  );
  const wrong = formulas.filter(
    ({ sheet, address, value }) => !(Math.abs(valueOf(sheet, address) - Number(value)) < 1e-6),
  );
  return { count: formulas.length, wrong };
}
