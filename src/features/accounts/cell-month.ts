import { firstDayOf, lastDayOf, type Month, monthWith } from '../../../events/accounts/month';
import { dayMeanings } from '../../../events/values/written-day';

const YEAR_FIRST = /^(\d{4})(?:[-/. ]|-?m)?(\d\d|(?<!\d)\d|[a-z]{3,})$/;
const YEAR_LAST = /^(\d\d?)[-/. ](\d{4})$|^([a-z]{3,})[-/.,' ]*(\d{4}|\d\d)$/;

/** The month that a cell names: `2021-03`, `Mar 2021`, `3/2021`, or a date. Undefined if it names none, or two. */
export function readMonth(written: string): Month | undefined {
  const text = written.slice(0, 80).normalize('NFKC').toLowerCase().replace(/[‐-–]/g, '-').replace(/^'/, '').trim();
  const [first, last] = [YEAR_FIRST.exec(text), YEAR_LAST.exec(text)];
  const [year, month] = first ? [first[1], first[2]] : [last?.[2] ?? last?.[4], last?.[1] ?? last?.[3]];
  const date = month === undefined ? text : /\d/.test(month) ? `${year ?? ''}-${month}-1` : `1 ${month} ${year ?? ''}`;
  const days = Object.values(dayMeanings(date)).filter((day) => day !== undefined);
  // A spreadsheet turns a month into its first day, which settles whether 2/1/2021 has the month first.
  const ends = days.filter((day) => [firstDayOf, lastDayOf].some((end) => end(monthWith(day)) === day));
  const months = new Set((ends.length > 0 ? ends : days).map(monthWith));
  return months.size === 1 ? [...months][0] : undefined;
}
