import { say, type Words } from '../../../events/values/wording';
import { type DateOrder, dayMeanings } from '../../../events/values/written-day';
import { readCellDay } from '../../tables/cell-day';
import { figureMeanings, readCellFigure } from '../../tables/cell-figure';
import { orderOfMonths } from '../../tables/cell-month';
import { type CellValue, ConventionVotes, type Meanings } from '../../tables/convention';
import { describeSize, fileFault } from '../../platform/file-error';
import { CellReader } from './cell-reader';
import { END_COLUMNS, findPlaces, START_COLUMNS } from './columns';
import { orderOfPeriods } from './date-order';
import { splitPeriod } from './spans';
import type { UsageSettings } from './settings';
import { LOOK_AHEAD_BYTES, type SampledTable } from './sample';

const SAMPLE_ROWS = 2000;
const ENOUGH_CELLS = 60;
/** Digits alone, or a date that starts with its year: no convention changes these. */
const SAYS_NOTHING = /^(\d*$|\d{4}-)/;

/** Works out the date order and the decimal mark, reading further only while a cell is in doubt. */
export async function settleConventions(
  table: SampledTable,
  figureColumns: readonly string[],
  settings: UsageSettings,
): Promise<CellReader> {
  const { name, places, separator, titles, sample } = table;
  const settle = async <Way extends string>(
    columns: readonly string[],
    readMeanings: (text: string) => Meanings<Way>,
    read: (text: string, way: Way | undefined) => CellValue,
    likely?: () => Promise<Way | undefined>,
  ): Promise<Way | undefined> => {
    const evidence = new ConventionVotes(readMeanings);
    const weighed = new Set<string>();
    const found = findPlaces(places, columns);
    let doubt: [line: number, reason: Words, setting: string] | undefined;
    let count = 0;
    if (found.length === 0) return undefined;
    const sawAll = await sample.lookAhead((rows, row) => {
      for (const place of found) {
        const cell = rows.text(row, place);
        if (SAYS_NOTHING.test(cell) || weighed.has(cell) || rows.isNumber(row, place)) continue;
        if (weighed.size < 10_000) weighed.add(cell);
        for (const text of place === places.get('period') ? (splitPeriod(cell) ?? []) : [cell]) {
          // Where semicolons part the cells, an amount in dollars may be text from elsewhere, and says nothing of the rest.
          if (separator !== ';' || !text.includes('$') || text.includes(',')) evidence.add(text);
          const value = doubt ? '' : read(text, undefined);
          if (typeof value !== 'string' && value.setting)
            doubt = [rows.line(row), say`${titles[place] ?? ''}: ${value.reason}`, value.setting];
        }
      }
      if (weighed.size >= ENOUGH_CELLS && evidence.verdict !== undefined) return false;
      return ++count < SAMPLE_ROWS || (doubt !== undefined && evidence.verdict === undefined);
    });
    const way = evidence.verdict ?? (evidence.isMixed ? undefined : await likely?.());
    if (way !== undefined || !doubt) return way;
    const [line, reason, setting] = doubt;
    const limit = ` No cell settles it within the limit of ${describeSize(LOOK_AHEAD_BYTES)} for reading ahead.`;
    throw fileFault('ambiguous', name, line, sawAll ? reason : say`${reason}${limit}`, setting);
  };
  const dates = [...START_COLUMNS, ...END_COLUMNS, 'period', 'month'];
  const likelyOrder = async (): Promise<DateOrder | undefined> =>
    places.has('month') ? orderOfMonths(sample.texts(places.get('month'))) : orderOfPeriods(table);
  const order = settings.dateOrder ?? (await settle(dates, dayMeanings, readCellDay, likelyOrder));
  // Where the day comes first, tabs are as likely as semicolons to stand between figures such as 1.234 for 1,234.
  const habit = order === 'day-first' && separator !== undefined && separator !== ',' ? ';' : separator;
  const decimal =
    settings.decimal ??
    (await settle(figureColumns, figureMeanings, (text, mark) => readCellFigure(text, mark, habit)));
  return new CellReader(order, decimal, separator, table.from1904);
}
