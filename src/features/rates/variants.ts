import type { Day } from '../../../events/values/calendar';
import type { Options, RateChange } from '../../../events/filings/change';
import type { Figure } from '../../../events/values/figure';
import { cancelledBy, type Part, partOf } from '../../../projections/timeline/charges';
import {
  choose,
  compareRank,
  isOverdue,
  matches,
  type DatedChange,
  type Series,
} from '../../../projections/timeline/series';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { ChargeTimeline } from '../../../projections/timeline/timeline';
import { ALL_MONTHS } from './table-cells';

/** A charge's whole rate under some conditions and in some months. */
export interface Variant {
  readonly when: Options;
  readonly months: readonly number[];
  readonly bounds: readonly Figure[];
  /** Those `within` another too. */
  readonly parts: readonly Part[];
  readonly stale: boolean;
}

/** Every rate of a charge that stands on the day: with no condition, under each `when`, and in each season. */
export function variantsOn(tariff: Tariff, code: string, timeline: ChargeTimeline, day: Day): Variant[] {
  const latest = (series: Series<RateChange>): DatedChange<RateChange>[] =>
    series.latest(day, tariff.counts).sort((a, b) => compareRank(b, a));
  const restatements = latest(timeline.restatements);
  const blocks = latest(timeline.blocks);
  const components = [...timeline.components].map(
    ([component, series]) => [component, latest(series).filter((it) => !cancelledBy(it, restatements))] as const,
  );

  const variantIn = (when: Options, month: number): Variant => {
    const applies = ({ change }: DatedChange): boolean =>
      matches(change, `2000-${String(month).padStart(2, '0')}-01`, when);
    const choices = components.map(([component, ranked]) => ({ component, ...choose(ranked.filter(applies), day) }));
    const parts = choices.flatMap(({ component, inForce }) => (inForce ? [partOf(inForce, code, component)] : []));
    const used = choices.flatMap(({ inForce, lapsed }) => [inForce ?? [], lapsed].flat());
    const stale = used.some(({ change }) => change.within === undefined && isOverdue(change, day));
    return { when, months: [month], bounds: blocks.find(applies)?.change.blocks ?? [], parts, stale };
  };
  const keyOf = ({ bounds, parts }: Variant): string =>
    JSON.stringify([bounds, parts.map(({ component, dated }) => [component, dated.commit.head, dated.index])]);

  const plain = ALL_MONTHS.map((month) => variantIn({}, month));
  const conditional = [...components.flatMap(([, ranked]) => ranked), ...blocks].filter(({ change }) => change.when);
  const others = [...groupBy(conditional, ({ conditions }) => conditions)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, [first]]) =>
      ALL_MONTHS.map((month) => variantIn(first?.change.when ?? {}, month)).filter(
        (variant, index) => keyOf(variant) !== keyOf(plain[index] as Variant),
      ),
    );
  return [plain, ...others]
    .flatMap((byMonth) => [...groupBy(byMonth, keyOf).values()])
    .map((alike) => ({ ...(alike[0] as Variant), months: alike.flatMap(({ months }) => months) }))
    .filter(({ parts }) => parts.some(({ dated }) => dated.change.within === undefined));
}
