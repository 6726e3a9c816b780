import { say, type Words } from '../../../events/values/wording';
import { dayMeanings } from '../../../events/values/written-day';
import { readCellDay } from '../../platform/tables/cell-day';
import { figureMeanings, readCellFigure } from '../../platform/tables/cell-figure';
import { type CellValue, Evidence, type Meanings } from '../../platform/tables/convention';
import { fileFault } from '../../platform/tables/file-error';
import type { OpenTable } from '../../platform/tables/open-table';
import { CellReader } from './cell-reader';
import { conventionsOfLayout } from './downloads';
import type { LookAhead } from './look-ahead';
import type { UsageSettings } from './settings';

const SAMPLE_ROWS = 2000;
const ENOUGH_CELLS = 60;
/** Digits alone, or a date that starts with its year: no convention changes these. */
const SAYS_NOTHING = /^(\d*$|\d{4}-)/;

/** Works out the date order and the decimal mark, reading further only while a cell is in doubt. */
export async function settleCells(
  table: OpenTable<string>,
  ahead: LookAhead,
  figureColumns: readonly string[],
  settings: UsageSettings,
): Promise<CellReader> {
  const { name, places, separator, titles } = table;
  const settle = async <Way extends string>(
    columns: readonly string[],
    meaningsOf: (text: string) => Meanings<Way>,
    read: (text: string, way: Way | undefined) => CellValue,
    usual?: Way,
  ): Promise<Way | undefined> => {
    const evidence = new Evidence(meaningsOf);
    const weighed = new Set<string>();
    const found = columns.flatMap((column) => places.get(column) ?? []);
    let doubt: { line: number; reason: Words; setting: string } | undefined;
    let count = 0;
    await ahead.each((rows, row) => {
      for (const place of found) {
        const text = rows.text(row, place);
        if (SAYS_NOTHING.test(text) || weighed.has(text) || rows.isNumber(row, place)) continue;
        if (weighed.size < 10_000) weighed.add(text);
        evidence.add(text);
        const value = doubt ? '' : read(text, undefined);
        if (typeof value === 'string' || !value.setting) continue;
        doubt = { line: rows.line(row), reason: say`${titles[place] ?? ''}: ${value.reason}`, setting: value.setting };
      }
      if (weighed.size >= ENOUGH_CELLS && evidence.verdict !== undefined) return false;
      return ++count < SAMPLE_ROWS || (doubt !== undefined && evidence.verdict === undefined);
    });
    const way = evidence.verdict ?? (evidence.isMixed ? undefined : usual);
    if (way === undefined && doubt) throw fileFault('ambiguous', name, doubt.line, doubt.reason, doubt.setting);
    return way;
  };
  const dates = [places.has('from') ? 'from' : 'start', places.has('to') ? 'to' : 'end'];
  const order =
    settings.dateOrder ?? (await settle(dates, dayMeanings, readCellDay, conventionsOfLayout(titles).dateOrder));
  const decimal =
    settings.decimal ??
    (await settle(figureColumns, figureMeanings, (text, mark) => readCellFigure(text, mark, separator)));
  return new CellReader(order, decimal, separator);
}
