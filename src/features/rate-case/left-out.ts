import type { Day } from '../../../events/values/calendar';
import { optionsOn } from '../../../projections/catalog/classes';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { rulesOn } from '../../../projections/timeline/rules';
import { totalLabel } from '../../../projections/timeline/total-label';
import type { Year } from './year';

/** These rules depend on each single bill, so they cannot be priced from a year's totals. */
const NAMES = {
  surcharge: 'surcharge',
  minimum: 'minimum bill',
  weather: 'weather adjustment',
  credit: 'credit',
} as const;

export interface LeftOut {
  readonly rule: keyof typeof NAMES;
  readonly id: string;
  readonly name: string;
  readonly classes: readonly string[];
}

export function rulesLeftOut({ tariff, classes: all }: Year, on: Day): LeftOut[] {
  return (Object.keys(NAMES) as LeftOut['rule'][]).flatMap((rule) => {
    const found = all.flatMap(({ code, options }) => {
      const chosen = optionsOn(tariff, code, on, options);
      return rulesOn(tariff, rule, code, on, chosen).rules.map((each) => ({ code, ...each }));
    });
    return [...groupBy(found, ({ id }) => id)].map(([id, same]) => {
      const parameters = same[0]?.with ?? {};
      const name = 'name' in parameters ? parameters.name : `the ${NAMES[rule]}`;
      return { rule, id, name, classes: same.map(({ code }) => code) };
    });
  });
}

/** A label that says what the figure of one class, or of all, leaves out: "Total before surcharges, in normal weather". */
export function yearLabel(
  noun: string,
  leftOut: readonly LeftOut[],
  year: Year,
  { code, unpriced }: { code?: string; unpriced?: boolean } = {},
): string {
  const rules = new Set(leftOut.filter(({ classes }) => !code || classes.includes(code)).map(({ rule }) => rule));
  const before = [...rules].flatMap((rule) => (rule === 'weather' ? [] : `${NAMES[rule]}s`));
  if (unpriced) before.unshift('charges that are not on record');
  const without = year.chargesNoted(['without', 'demand'], code);
  const warnings = [
    before.length > 0 && 'not-on-record',
    without.length > 0 && 'partial',
    rules.has('weather') && 'weather-not-applied',
  ].flatMap((found) => (found ? { code: found } : []));
  const omitted = { 'not-on-record': before, partial: without };
  return totalLabel({ certainty: year.evidence.certainty, warnings }, { noun, omitted });
}
