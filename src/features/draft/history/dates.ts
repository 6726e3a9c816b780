import { monthNumber } from '../../../../events/accounts/month';
import { addDays, type Day, daysBetween, firstOfMonth, isDay } from '../../../../events/values/calendar';
import { quoted, RatebookError } from '../../../../events/values/error';
import { mention, say } from '../../../../events/values/wording';
import { DATE_ORDERS, type DateOrder, dayMeanings } from '../../../../events/values/written-day';

const YEAR_AND_MONTH = /^(\d{4})[-/. ]?m?(\d\d?|[a-z]{3,9})$/;
const MONTH_AND_YEAR = /^(\d\d?)[-/](\d{4})$|^([a-z]{3,9})[-/., ']*(\d{4}|\d\d)$/;
const QUARTER = /^(?:(\d{4})[- ]?q([1-4])|q([1-4])[- ]?(\d{4}))$/;

/** The first day of `2025-01`, `Jan-25`, `01/2025` or `2025 Q1`, written as a whole date. */
function asWholeDate(typed: string): string {
  const text = typed.trim().toLowerCase().replace(/^'/, '');
  const [, yearFirst, quarterLast, quarter = quarterLast, year = yearFirst] = QUARTER.exec(text) ?? [];
  if (quarter !== undefined) return `${year ?? ''}-${3 * Number(quarter) - 2}-1`;
  // Five digits are a spreadsheet's number for a day.
  if (YEAR_AND_MONTH.test(text) && !/^\d{5}$/.test(text)) return text.replace(YEAR_AND_MONTH, '$1-$2-1');
  const [, number, ofNumber, name, ofName] = MONTH_AND_YEAR.exec(text) ?? [];
  return number ? `${ofNumber ?? ''}-${number}-1` : name ? `1 ${name} ${ofName ?? ''}` : text;
}

const meaningsOf = (text: string): ReturnType<typeof dayMeanings> => dayMeanings(asWholeDate(text));

export function isDate(text: string): boolean {
  return Object.values(meaningsOf(text)).some(isDay);
}

/** Reads dates that are all written one way. Where both orders fit, rates are taken to start on the first of a month. */
export function dateReader(texts: readonly string[], order: DateOrder | undefined): (text: string) => Day | undefined {
  const meanings = texts.filter(isDate).map(meaningsOf);
  const doubtful = texts.find((text) => new Set(Object.values(meaningsOf(text)).filter(isDay)).size > 1);
  const possible = DATE_ORDERS.filter((each) => meanings.every((it) => it[each]));
  const [likely, rival] = possible.filter(
    (each) => possible.length === 1 || meanings.every((it) => it[each]?.endsWith('-01')),
  );
  if (order === undefined && doubtful !== undefined && (likely === undefined || rival !== undefined)) {
    throw new RatebookError(
      'ambiguous',
      say`The date ${quoted(doubtful)} can be read in two ways. Give ${mention('dateOrder', 'month-first')} or ${mention('dateOrder', 'day-first')}.`,
      { field: 'dateOrder' },
    );
  }
  return (text) => {
    const both = meaningsOf(text);
    return order ? both[order] : (both[likely ?? 'month-first'] ?? both['day-first']);
  };
}

/**
 * For each of a rate's dates, the last day before the next was expected. Where most are the same number of months
 * apart, a skipped one is overdue. Otherwise each stands until the next, and the last for as long as is usual.
 */
export function dueDates(dates: readonly Day[]): Map<Day, Day> {
  const days = [...new Set(dates)].sort();
  const gaps = days.slice(1).map((day, at) => {
    const before = days[at] as Day;
    const months = monthNumber(day) - monthNumber(before);
    return { months, days: daysBetween(before, day), isWhole: day.slice(8) === before.slice(8) };
  });
  const usual = gaps.toSorted((a, b) => a.days - b.days)[Math.floor((gaps.length - 1) / 2)];
  if (!usual) return new Map();
  const isRegular = 2 * gaps.filter(({ months, isWhole }) => isWhole && months === usual.months).length > gaps.length;
  const expectedAfter = (day: Day): Day =>
    usual.isWhole ? addDays(firstOfMonth(day, usual.months), Number(day.slice(8)) - 1) : addDays(day, usual.days);
  return new Map(
    days.map((day, at) => [day, addDays(isRegular ? expectedAfter(day) : (days[at + 1] ?? expectedAfter(day)), -1)]),
  );
}
