import { type Day, daysInMonth, monthOf } from '../../../events/values/calendar';
import { Exact, sumOf, UNKNOWN } from '../../../events/values/figure';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import type { Evidence } from '../../../projections/timeline/evidence';
import { stretches } from '../../../projections/timeline/history';
import { hasEnded } from '../../../projections/timeline/series';
import type { Tariff } from '../../../projections/tariff';
import { MONTHS_A_YEAR, quantitiesOf, thermsByBlock, type Volumes } from './volumes';

export interface Collecting {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  readonly component: string;
  readonly from: Day;
  readonly to: Day;
}

/** Calendar months, a part of one going by its days. Both days count. */
export function monthsFrom(first: Day, last: Day): Exact {
  const upTo = (day: Day, itself: number): Exact =>
    new Exact(Number(day.slice(8)) - 1 + itself)
      .div(daysInMonth(day))
      .plus(Number(day.slice(0, 4)) * 12 + monthOf(day));
  return upTo(last, 1).minus(upTo(first, 0));
}

/** One amount for each stretch of days, charge and block that has the component. Undefined stands for unknown. */
function amountsOf({ tariff, evidence, component, from, to }: Collecting, volumes: Volumes): (Exact | undefined)[] {
  const amounts: (Exact | undefined)[] = [];
  const held = new Map<string, Part>();
  for (const stretch of stretches(tariff, { code: volumes.code, options: volumes.options, from, to })) {
    const years = monthsFrom(stretch.from, stretch.to).div(MONTHS_A_YEAR);
    for (const charge of stretch.charges) {
      const part = [...charge.parts, ...charge.inner].find((each) => each.component === component);
      const last = part ?? held.get(charge.charge);
      if (!last) continue;
      held.set(charge.charge, last);
      // An overdue filing for the charge may well have set the component too.
      evidence.useCharge(charge, stretch.to);
      if (!part) {
        if (hasEnded(last.dated.change, stretch.from) || last.dated.change.months) continue;
        const message = `Some classes' rates are restated without ${component}, and it collects nothing from them after that.`;
        evidence.warn('assumed', message);
        continue;
      }
      evidence.use(part.dated, component, stretch.to);
      const quantities = quantitiesOf(volumes, charge, thermsByBlock(volumes, stretch.charges));
      const rates = charge.blocks.map((_, at) => rateOfPart(part, at, charge.blocks.length));
      amounts.push(
        ...rates.map((rate, at) => (rate === UNKNOWN ? undefined : quantities?.[at]?.times(rate).times(years))),
      );
    }
  }
  return amounts;
}

/** What a component collects from these classes. Undefined if a rate or a quantity is unknown, or no rate is on record. */
export function collect(collecting: Collecting, all: readonly Volumes[]): Exact | undefined {
  const amounts = all.flatMap((volumes) => amountsOf(collecting, volumes));
  return amounts.length > 0 && amounts.every((each) => each !== undefined) ? sumOf(amounts) : undefined;
}
