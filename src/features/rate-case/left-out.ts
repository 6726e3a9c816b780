import type { Day } from '../../../events/values/calendar';
import { chooseOptions, classOn, optionsThatApply } from '../../../projections/catalog/classes';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { rulesOn } from '../../../projections/timeline/rules';
import type { Volumes } from './volumes';

/** Each of these depends on the single bill, which a year's totals don't show. */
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

export function rulesLeftOut(tariff: Tariff, on: Day, all: readonly Volumes[]): LeftOut[] {
  return (Object.keys(NAMES) as LeftOut['rule'][]).flatMap((rule) => {
    const found = all.flatMap(({ code, options }) => {
      const rateClass = classOn(tariff, code, on);
      const chosen = chooseOptions(rateClass, optionsThatApply(rateClass, options));
      return rulesOn(tariff, rule, code, on, chosen).rules.map((each) => ({ code, ...each }));
    });
    return [...groupBy(found, ({ id }) => id)].map(([id, same]) => {
      const parameters = same[0]?.with ?? {};
      const name = 'name' in parameters ? parameters.name : `the ${NAMES[rule]}`;
      return { rule, id, name, classes: same.map(({ code }) => code) };
    });
  });
}
