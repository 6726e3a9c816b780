import { quoted } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { isTitled } from '../../tables/header';
import type { OpenTable } from '../../tables/open-table';
import type { Rows } from '../../tables/rows';
import type { Sample } from './sample';

const FORECAST = /^(forecast(ed)?|project(ed|ion)|predicted)( (usage|use|read|reading|bill))?$/i;
const VOID = /^(void(ed)?|cancel+ed|superseded)$/i;

/** Why a row's own words keep it from being billed, if they do. */
export type MarkCheck = (rows: Rows, row: number) => Words | undefined;

/** A check for each column that may mark a row as a forecast, as void, or as being in another currency than the book's. */
export function markChecks(
  { titles, places }: OpenTable<string>,
  sample: Sample,
  usage: number,
  { currency, ignore = [] }: { readonly currency?: string; readonly ignore?: readonly string[] },
): MarkCheck[] {
  // Where bills are reversed by negative rows, a void bill must stay for its reversal to net against.
  const hasReversals = [usage, places.get('billed')].some((at) => sample.texts(at).some((it) => /[-(]|cr/i.test(it)));
  const isNoBill = (text: string): boolean => FORECAST.test(text) || (!hasReversals && VOID.test(text));
  const isForeign = (text: string): boolean => /^[a-z]{3}$/i.test(text) && text.toUpperCase() !== currency;
  return titles.flatMap((title, place): MarkCheck[] => {
    const check =
      (fits: (text: string) => boolean, why: string): MarkCheck =>
      (rows, row) =>
        fits(rows.text(row, place))
          ? say`${title}: ${quoted(rows.text(row, place))} ${why}. Remove the row, or give ${mention('ignore', 'TITLE')}.`
          : undefined;
    if (ignore.some((typed) => isTitled(titles, place, typed))) return [];
    if (/currency|^ccy$/i.test(title) && currency !== undefined && places.has('billed'))
      return [check(isForeign, `is not the book's currency, ${currency}`)];
    const mayMark = /status|quality/i.test(title) || sample.texts(place).some(isNoBill);
    return mayMark ? [check(isNoBill, 'says that this is no bill to be paid')] : [];
  });
}
