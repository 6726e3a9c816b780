import type { Options } from '../../../events/filings/change';
import { ALL_MONTHS, type Day } from '../../../events/values/calendar';
import { byKey, groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, isBilled } from '../../../projections/timeline/charges';

/** A charge under some conditions and in some months. */
export interface Variant extends Charge {
  readonly when: Options;
  readonly months: readonly number[];
}

function variantKey({ blocks, parts, inner }: Charge): string {
  const sources = [...parts, ...inner].map(({ component, dated }) => [
    component,
    dated.commit.head.position,
    dated.index,
  ]);
  return JSON.stringify([blocks.map(({ upTo }) => upTo), sources]);
}

/** Every rate of a charge that stands on the day: with no condition, under each `when`, and in each season. */
export function variantsOn(tariff: Tariff, code: string, charge: string, day: Day): Variant[] {
  const timeline = tariff.book.timeline.classes.get(code)?.charges.get(charge);
  if (!timeline) return [];
  const latest = [...timeline.components.values(), timeline.blocks].flatMap((it) => it.latest(day, tariff.counts));
  const seasons = latest.some(({ change }) => change.months) ? ALL_MONTHS.map((month) => [month]) : [ALL_MONTHS];
  const byMonth = (when: Options): Variant[] =>
    seasons.map((months) => ({ ...(chargeOn(tariff, code, charge, day, when, months[0]) as Charge), when, months }));

  const plain = byMonth({});
  const conditional = latest.filter(({ change }) => change.when);
  const others = byKey(groupBy(conditional, ({ conditions }) => conditions)).map(([, [first]]) =>
    byMonth(first?.change.when ?? {}).filter(
      (variant, index) => variantKey(variant) !== variantKey(plain[index] as Variant),
    ),
  );
  return [plain, ...others]
    .flatMap((variants) => [...groupBy(variants, variantKey).values()])
    .map((alike) => ({ ...(alike[0] as Variant), months: alike.flatMap(({ months }) => months) }))
    .filter(isBilled);
}
