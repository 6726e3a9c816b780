import { monthNumber } from '../../../../events/accounts/month';
import { addDays, type Day, daysBetween, firstOfMonth } from '../../../../events/values/calendar';
import { groupAlike } from '../alike';
import { guessRole } from '../labels/names';
import type { Price } from '../price';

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

/** Makes each rate of a history fall due when the next was expected, unless the table gives it a lifetime. */
export function addDueDates(prices: readonly Price[]): void {
  const dueDatesAmong = (alike: readonly Price[]): Map<Day, Day> =>
    dueDates(alike.flatMap(({ day, isProposed }) => (isProposed ? [] : (day ?? []))));
  // A rate that first appears on the last date has no usual interval yet, and takes the table's.
  const ofTable = dueDatesAmong(prices);
  const last = new Map([...ofTable].slice(-1));
  for (const ofCharge of groupAlike(prices, 'code', 'charge')) {
    // The kind is not left to the book, so that a longer table drafts its recorded dates as it did before.
    const others = ofCharge.filter((it) => guessRole(`${it.component ?? ''} ${it.part ?? it.name}`) !== 'gas-cost');
    const otherDays = new Set(others.map(({ day }) => day));
    for (const series of groupAlike(ofCharge, 'when', ({ isPart, component }) => (isPart ? component : undefined))) {
      const dues = dueDatesAmong(series);
      for (const price of series) {
        const { day = '', terms } = price;
        const due = terms.due ?? (terms.until ? undefined : (dues.get(day) ?? last.get(day)));
        // A percentage that was not read is drafted as a charge, which the next date's percentage would not replace.
        const until = price.per === 'percent' && price.doubt && !last.has(day) ? ofTable.get(day) : terms.until;
        price.terms = { kind: otherDays.has(price.day) ? 'rate-sheet' : 'pga-update', ...terms, due, until };
      }
    }
  }
}
