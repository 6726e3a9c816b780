import type { Change } from '../../events/filings/change';
import { classesOf, isRuleChange } from '../../events/filings/change-values';
import type { RuleName, RuleParameters } from '../../events/rules';
import { type Day, dayNumber } from '../../events/values/calendar';
import { revisionsOf } from '../../projections/catalog/sheets';
import { Tariff } from '../../projections/tariff';
import { MAX_BILL_DAYS } from './engine';
import type { Boundaries, RulesOfClass } from './mechanism';
import { MECHANISMS } from './mechanisms';

/** The days on which a class's changes start, end, fall due and change season. */
function ofChange(change: Change): Boundaries {
  const { effective, until, due, months = [] } = change;
  const isIn = (month: number): boolean => months.includes(month === 0 ? 12 : month);
  return {
    days: [...(effective ? [dayNumber(effective)] : []), ...daysAfter([until, due])],
    yearly: MONTHS.filter((month) => isIn(month) !== isIn(month - 1)).map((month) => 100 * month + 1),
  };
}

const MONTHS = Array.from({ length: 12 }, (_, at) => at + 1);

function daysAfter(days: readonly (Day | undefined)[]): number[] {
  return days.flatMap((day) => (day === undefined ? [] : dayNumber(day) + 1));
}

/** A sheet is vouched for until the due date that any filing gives it, for whichever class. */
function ofSheets(tariff: Tariff): Boundaries {
  const numbers = [...tariff.book.catalog.sheets.keys()];
  return { days: daysAfter(numbers.flatMap((number) => revisionsOf(tariff, number)).map(({ due }) => due)) };
}

/** Every boundary of a class's bills: those of the record, and those that the mechanisms declare. */
export function boundariesOf(tariff: Tariff, code: string): Boundaries[] {
  const filings = tariff.filings();
  const changes = filings
    .flatMap(({ version }) => version.changes)
    .filter((change) => classesOf(change).length === 0 || classesOf(change).includes(code));
  const rules: RulesOfClass = <N extends RuleName>(name: N) =>
    changes.flatMap((change) =>
      isRuleChange(change) && change.rule === name ? [change.with as RuleParameters[N]] : [],
    );
  return [
    { days: filings.map(({ effective }) => dayNumber(effective)), lengths: [MAX_BILL_DAYS + 1] },
    ...changes.map(ofChange),
    tariff.remember('sheet boundaries', () => ofSheets(tariff)),
    ...MECHANISMS.map((each) => each.boundaries(rules)),
  ];
}
