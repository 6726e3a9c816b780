import { quoted } from '../../events/values/error';
import { readFigure, sameFigure, UNKNOWN } from '../../events/values/figure';
import { say, type Words } from '../../events/values/wording';
import { describeSize, fileFault } from '../platform/file-error';
import { type Columns, findHeader, type Header, titleKey } from './header';
import { type Input } from './input';
import { putBack } from './put-back';
import { LIMITS } from './limits';
import { type Batches, type Rows, rowsFrom, type TextRow } from './rows';
import { Scanner } from './scanner';

export interface WantedTable<Name extends string> extends Columns<Name> {
  /** The worksheet of a workbook. Default: the first that has the columns. */
  readonly sheet?: string;
  /** Of several worksheets that have the columns, the first of the highest rank is read. */
  readonly rankWorksheet?: (name: string, top: Rows, header: Header<Name>) => number;
  /** Columns that matter so little that a second with the same title may differ. */
  readonly mayRepeat?: readonly string[];
  /** Follows the refusal of a header that lacks a column. */
  readonly advice?: Words;
  /** The best header is taken as it is, for a table that is only shown. */
  readonly isUnchecked?: boolean;
}

/** A table whose header has been found, and whose rows are still to be read. */
export interface OpenTable<Name extends string> {
  readonly name: string;
  /** None for a workbook. */
  readonly separator?: string;
  readonly worksheet?: string;
  /** A workbook that counts its days from 1904. */
  readonly from1904?: boolean;
  readonly titles: readonly string[];
  readonly places: ReadonlyMap<Name, number>;
  /** The rows above the header. */
  readonly preamble: readonly (readonly string[])[];
  /** Other worksheets that have the columns too, and are not read. */
  readonly otherWorksheets: readonly string[];
  /** How many of the worksheet's rows that have been read so far are hidden. */
  readonly hiddenRows?: () => number;
  /** Read them to the end or call `return`, so that the file is closed. */
  readonly batches: Batches;
}

/** One way to read the file: with a separator, or from a worksheet. */
interface Candidate extends Pick<OpenTable<string>, 'separator' | 'worksheet' | 'from1904' | 'hiddenRows'> {
  readonly top: () => Rows | undefined;
  /** The top of the file lacks the separator. */
  readonly isOneColumn?: boolean;
  readonly batches: () => Batches;
}

const SEPARATORS = [',', '\t', ';', '|'];

export async function openTable<Name extends string>(
  input: Input,
  wanted: WantedTable<Name>,
): Promise<OpenTable<Name>> {
  const { name, kind } = input;
  try {
    if (kind === 'markup')
      throw fileFault('unknown-format', name, undefined, 'the file is XML or a web page. Give it as CSV or xlsx.');
    const candidates =
      kind === 'workbook' ? await worksheetCandidates(input, wanted.sheet) : separatorCandidates(input);
    const headers: (Header<Name> | undefined)[] = [];
    const ranks = candidates.map(({ top, isOneColumn, worksheet }) => {
      const isOutdone = isOneColumn && headers.some((header) => header?.missing.length === 0 && header.places.size > 1);
      const rows = isOutdone ? undefined : top();
      const header = rows && findHeader(rows, wanted);
      headers.push(header);
      if (worksheet === undefined || !rows || header?.missing.length !== 0) return -1;
      return wanted.rankWorksheet?.(worksheet, rows, header) ?? 0;
    });
    const scores = headers.map((header) => header?.score ?? -1);
    const fitting = candidates.filter((_, at) => ranks[at] === Math.max(0, ...ranks));
    const [candidate = candidates[scores.indexOf(Math.max(...scores))], ...others] = fitting;
    if (!candidate) throw fileFault('empty-file', name, undefined, 'the workbook has no sheets.');
    const { top, isOneColumn, batches, ...about } = candidate;
    const otherWorksheets = others.map(({ worksheet = '' }) => worksheet);
    return { name, ...about, otherWorksheets, ...(await splitAtHeader(name, batches(), wanted)) };
  } catch (error) {
    await input.chunks.return();
    throw error;
  }
}

function separatorCandidates({ name, head, chunks }: Input): Candidate[] {
  const declared = /^"?sep=([,;|\t:^~])"?[,;\t]*[\r\n]/i.exec(head.toString('latin1', 0, 256))?.[1];
  const sample = Buffer.concat([head.subarray(0, LIMITS.cellBytes - 2), Buffer.from('\n')]);
  return (declared === undefined ? SEPARATORS : [declared]).map((separator) => ({
    separator,
    top: () => new Scanner(separator, name).scan(sample),
    isOneColumn: !sample.includes(separator),
    async *batches(): Batches {
      const scanner = new Scanner(separator, name);
      for await (const chunk of chunks) yield scanner.scan(chunk);
      yield scanner.scan();
    },
  }));
}

async function worksheetCandidates(input: Input, wanted: string | undefined): Promise<Candidate[]> {
  const { openWorkbook } = await import('./xlsx/workbook');
  const worksheets = await openWorkbook(input);
  const chosen = worksheets.filter((it) =>
    wanted === undefined ? !it.hidden : it.name.toLowerCase() === wanted.toLowerCase(),
  );
  const absent = `there is no sheet ${quoted(wanted)}. The sheets are ${worksheets.map(({ name }) => quoted(name)).join(', ')}.`;
  if (wanted !== undefined && chosen.length === 0)
    throw fileFault('unknown-sheet', input.name, undefined, absent, 'sheet');
  const candidates: Candidate[] = [];
  for (const { name, hidden, batches, ...rest } of chosen) {
    const trial = batches();
    const first = await trial.next();
    await trial.return();
    candidates.push({ worksheet: name, ...rest, top: () => (first.done ? undefined : first.value), batches });
  }
  return candidates;
}

async function splitAtHeader<Name extends string>(
  file: string,
  batches: Batches,
  wanted: WantedTable<Name>,
): Promise<Pick<OpenTable<Name>, 'titles' | 'places' | 'preamble' | 'batches'>> {
  let next = await batches.next();
  while (!next.done && next.value.count === 0) next = await batches.next();
  const header = next.done ? undefined : findHeader(next.value, wanted);
  if (next.done || !header) throw fileFault('empty-file', file, undefined, 'the file is empty.');
  const top = next.value;
  const { row, titles, places, missing } = header;
  if (missing.length > 0 && !wanted.isUnchecked) {
    const found = titles.filter(Boolean).slice(0, 12).map(quoted).join(', ');
    const limit = ` The limit is ${LIMITS.rowsAboveHeader} rows above the header, in the first ${describeSize(LIMITS.cellBytes)}.`;
    const advice = places.size < 2 && top.count > LIMITS.rowsAboveHeader ? limit : (wanted.advice ?? '');
    const reason = say`the header has no column for ${missing.map(quoted).join(' or for ')}. It has ${found}.${advice}`;
    throw fileFault('missing-column', file, top.line(row), reason);
  }
  const body = top.copy(row + 1);
  const rest = await putBack([body], batches);
  const keys = titles.map(titleKey);
  const repeats = [...places]
    .filter(([name]) => !wanted.isUnchecked && !wanted.chosen?.has(name) && !wanted.mayRepeat?.includes(name))
    .flatMap(([, place]) =>
      keys.flatMap((key, at): RepeatedTitle[] => (at !== place && key === keys[place] ? [[place, at]] : [])),
    );
  return {
    titles: usedTitles(titles, body),
    places,
    preamble: Array.from({ length: row }, (_, above) => top.cells(above)),
    batches: repeats.length === 0 ? rest : checkRepeatsAgree(file, titles, repeats, rest),
  };
}

/** The places of a column that is read, and of another with its title. */
type RepeatedTitle = [number, number];

/** A title may be repeated as long as its columns agree. */
async function* checkRepeatsAgree(
  file: string,
  titles: readonly string[],
  repeats: readonly RepeatedTitle[],
  batches: Batches,
): Batches {
  const isSame = (a: string, b: string): boolean =>
    a === b || sameFigure(readFigure(a) ?? null, readFigure(b) ?? UNKNOWN);
  for await (const rows of batches) {
    for (let row = 0; row < rows.count; row++) {
      const [place] = repeats.find(([first, second]) => !isSame(rows.text(row, first), rows.text(row, second))) ?? [];
      if (place === undefined) continue;
      const reason = `two columns are named ${quoted(titles[place])}, and they differ here. Rename or remove one.`;
      throw fileFault('repeated-column', file, rows.line(row), reason);
    }
    yield rows;
  }
}

/** Drops the untitled columns at the end that hold nothing. In a workbook, a row may run past the header. */
function usedTitles(titles: readonly string[], body: Rows): string[] {
  let width = titles.findLastIndex((title) => title !== '') + 1;
  for (let row = 0; row < body.count; row++) {
    const fits = body.numbers !== undefined || body.width(row) <= titles.length;
    if (fits && body.width(row) > width) width = Math.max(width, body.filledWidth(row));
  }
  return Array.from({ length: width }, (_, place) => titles[place] ?? '');
}

/** Why a row can't be matched to the header, if it can't: an unquoted separator has moved its cells. */
export function describeOverflow(rows: Rows, row: number, width: number): string | undefined {
  if (rows.width(row) <= width || rows.filledWidth(row) <= width) return undefined;
  return `the row has ${rows.filledWidth(row)} cells and the header has ${width}. Put quotes around a value that holds the separator.`;
}

/** A table that was worked out, not read. Each column is named by its title, unless `names` says otherwise. */
export function computedTable(
  name: string,
  titles: readonly string[],
  records: readonly TextRow[],
  names: Readonly<Record<string, string>> = {},
): OpenTable<string> {
  // eslint-disable-next-line @typescript-eslint/require-await -- Readers take rows in one way, wherever they come from.
  async function* batches(): Batches {
    for (let at = 0; at < records.length; at += 2000) yield rowsFrom(records.slice(at, at + 2000));
  }
  const places = new Map(titles.map((title, place) => [names[title] ?? title, place]));
  return { name, titles, places, preamble: [], otherWorksheets: [], batches: batches() };
}
