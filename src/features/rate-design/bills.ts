import type { Day } from '../../../events/values/calendar';
import { Exact } from '../../../events/values/figure';
import { classOn, optionsThatApply } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import type { Assurance } from '../../../projections/timeline/evidence';
import { type SampleBill, sampleBill, together } from '../../pricing/comparison/sample-bill';
import { averageUsage, movement, type Volumes } from '../rate-case';
import type { SampleImpact } from './report';

const LEVELS = [25, 50, 100, 150, 200];

export interface Side {
  readonly tariff: Tariff;
  readonly day: Day;
}

/** Each class's bill on two sides, from a quarter of its average usage to twice that. Its demand stays the average. */
export function billsByUsage(
  all: readonly Volumes[],
  sides: readonly Side[],
  without: readonly string[],
): Assurance & { bills: SampleImpact[] } {
  const priced: SampleBill[] = [];
  const bills = all.flatMap((volumes) => {
    const { code, average_mddv: mddv, average_mhdv: mhdv, customers } = volumes;
    const average = new Exact(customers === '0' ? 0 : averageUsage(volumes));
    return (customers === '0' ? [] : average.isZero() ? [100] : LEVELS).map((level) => {
      const therms = average.times(level).div(100).toDecimalPlaces(1).toFixed();
      const [before, after] = sides.map(({ tariff, day }) => {
        const options = optionsThatApply(classOn(tariff, code, day), volumes.options);
        return sampleBill(tariff, day, { code, usage: { therms, mddv, mhdv }, options, without });
      }) as [SampleBill, SampleBill];
      priced.push(before, after);
      return { class: code, level, therms, ...movement(before.total, after.total) };
    });
  });
  return { ...together(priced), bills };
}
