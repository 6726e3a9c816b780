import { quoted } from '../../../../events/values/error';
import { addFigures, type Figure, sameFigure } from '../../../../events/values/figure';
import { figureMeanings } from '../../../tables/cell-figure';
import { fileFault } from '../../../platform/file-error';
import { titleKey } from '../../../tables/header';
import type { Table, TableRow } from '../../../tables/read-table';
import type { RateColumn } from '../../rates';
import type { Precedent } from '../precedent';
import type { Given } from '../reading';
import { GAS_UNIT, readMeasure, readUnit } from '../units';
import { idOf, keyOf } from '../words';

export interface ComponentColumn {
  readonly component: string;
  readonly within?: string;
  /** The title, where it is worth keeping as the component's name. */
  readonly name?: string;
  readonly place: number;
  readonly sourcePlace?: number;
}

const SOURCE = /^(.+)[ _]source$/i;
const WITHIN = /^(.+?) ?[([](?:within|in|included in) ([^()[\]]+)[)\]]$/i;
const DOLLARS = new RegExp(
  String.raw` ?[([] ?(?:us ?\$|usd|\$|dollars)? ?(?:(?:/|per) ?(?:${GAS_UNIT}|month|unit))? ?[)\]]$| ?\$ ?/ ?${GAS_UNIT}$`,
  'i',
);
const ROW_NUMBER = /^(|no|id|index|row|line|rowid|page|pageno|year|unnamed\d*)$/;
const CENTS = /¢|\b(cents?|pence)\b/i;
const NAMED_UNIT = new RegExp(`\\b${GAS_UNIT}\\b`, 'i');
/** What is left of a total's title, once words such as `billing rate` are taken out. */
const TOTAL_KEY = /^(net|effective|all|price|amount|sum|overall|combined|final|billed|)$/;
const STAND_IN = /^(unknown|tb[acd]|pending|\?+|#.*|.*x{3}.*)$/i;

function holdsFigures(cells: readonly string[]): boolean {
  const isFigure = (cell: string): boolean => Object.values(figureMeanings(cell)).some(Boolean);
  return cells.some((cell) => isFigure(cell) || STAND_IN.test(cell) || /\d[.,]\d|^\W*\d\S*$/.test(cell));
}

/** A total under a title that we don't know: the title says so, or it is the last column and the others' sum in most rows. */
function totalAmong(
  columns: readonly ComponentColumn[],
  { header, rows }: Table<RateColumn>,
  precedent: Precedent,
): ComponentColumn | undefined {
  const outer = columns.filter(({ within, sourcePlace }) => within === undefined && sourcePlace === undefined);
  const figureAt = (row: TableRow<RateColumn>, { place }: ComponentColumn): Figure[] =>
    Object.values(figureMeanings(row.text(place)))
      .flatMap((it) => (it && /[1-9]/.test(it) ? it : []))
      .slice(0, 1);
  const isSum = (column: ComponentColumn): boolean => {
    const verdicts = rows.flatMap((row) => {
      const parts = outer.flatMap((other) => (other === column ? [] : figureAt(row, other)));
      return parts.length > 1 ? [sameFigure(figureAt(row, column)[0] ?? null, addFigures(parts))] : [];
    });
    return 2 * verdicts.filter(Boolean).length > verdicts.length;
  };
  const last = outer.at(-1);
  const mayBeSum = last && !precedent.component(last.component) && isSum(last);
  const titled = outer.findLast(({ place }) => TOTAL_KEY.test(keyOf((header[place] ?? '').replace(DOLLARS, ''))));
  return titled ?? (mayBeSum ? last : undefined);
}

/** The columns that are components, each with the column of its sources. Columns of plain words are `skipped`. */
export function componentColumns(
  table: Table<RateColumn>,
  precedent: Precedent,
  given: Given,
): { columns: ComponentColumn[]; total: number | undefined; skipped: string[] } {
  const { name: file, header, places, rows, preamble } = table;
  const taken = new Set(places.values());
  const free = [...header.entries()].filter(([place]) => !taken.has(place));
  const sourceOf = (title: string): number | undefined =>
    free.find(([, other]) => title !== '' && titleKey(SOURCE.exec(other)?.[1] ?? '') === titleKey(title))?.[0];
  const sources = new Set(free.map(([, title]) => sourceOf(title)));
  const refuse = (reason: string): Error => fileFault('bad-column', file, undefined, reason);
  const units = new Set(['therm', given.per, ...rows.map((row) => readUnit(row.text('per'))?.per)]);
  const isMisleading = (text: string): boolean =>
    CENTS.test(text) || !units.has(readMeasure(NAMED_UNIT.exec(text.replaceAll('_', ' '))?.[0] ?? 'therm'));
  const otherUnit = preamble.flat().find(isMisleading);
  if (otherUnit !== undefined) {
    throw refuse(
      `the table is headed ${quoted(otherUnit)}, and must be in dollars, and in the unit that its rows are per.`,
    );
  }

  const columns: ComponentColumn[] = [];
  const skipped: string[] = [];
  for (const [place, title] of free) {
    const cells = rows.map((row) => row.text(place)).filter(Boolean);
    if (sources.has(place) || cells.length === 0) continue;
    const sourcePlace = sourceOf(title);
    const [, own = title, parent] = WITHIN.exec(title) ?? [];
    const name = own
      .replace(DOLLARS, '')
      .replace(/^component /, '')
      .replace(/\s+/g, ' ');
    // A table that `rates` wrote has the ids themselves.
    const idFor = (text: string): string =>
      precedent.hasComponent(text) || (sourcePlace !== undefined && /^[a-z0-9][\w.-]*$/i.test(text))
        ? text
        : (precedent.columns.get(keyOf(text)) ?? idOf(text));
    const component = idFor(name);
    const numbersRows = ROW_NUMBER.test(titleKey(title)) && cells.every((cell) => /^\d+$/.test(cell));
    if (numbersRows || !(holdsFigures(cells) || precedent.component(component))) {
      if (!numbersRows) skipped.push(title);
      continue;
    }
    if (component === '') throw refuse(`column ${place + 1} has figures, and needs a title in Latin letters.`);
    if (isMisleading(title) || /%|\bpercent\b/i.test(title)) {
      throw refuse(`the column ${quoted(title)} must be in dollars, and in the unit that its rows are per.`);
    }
    const within = parent && idFor(parent);
    if (columns.some((other) => other.component === component && other.within === within)) {
      throw refuse(`two columns are the component ${component}. Rename or remove one.`);
    }
    const isPlain = precedent.component(component) !== undefined || name.toLowerCase() === component.toLowerCase();
    columns.push({ component, within, name: isPlain ? undefined : name, place, sourcePlace });
  }
  const total = places.has('total') ? undefined : totalAmong(columns, table, precedent);
  return { columns: columns.filter((it) => it !== total), total: places.get('total') ?? total?.place, skipped };
}
