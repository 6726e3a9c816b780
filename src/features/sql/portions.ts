import type { Day } from '../../../events/values/calendar';
import { UNKNOWN } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { addBlocks, type Charge, isBilled, type Part } from '../../../projections/timeline/charges';
import { type Certainty, chargesCertainty } from '../../../projections/timeline/evidence';
import { hideIfStale } from '../../../projections/timeline/staleness';
import { toCells } from './spans';

/**
 * A charge with only some of its components: those that all mixes of options share, or those that one mix has of its
 * own. The rates of the two add up to the charge's.
 */
export interface Portion extends Charge {
  readonly whole: Charge;
  /** For each block, whether its rate is not on record, as opposed to stale. */
  readonly gaps: readonly boolean[];
  readonly certainty: Certainty;
  /** For each block, the cells of its row of rates that say which it is. */
  readonly cells: readonly string[];
  /** All that the other portion's rows depend on, as a key. */
  readonly layout: string;
}

export function toPortion(tariff: Tariff, whole: Charge, day: Day, keeps: (part: Part) => boolean): Portion {
  const parts = whole.parts.filter(keeps);
  const bounds = whole.blocksFrom?.change.blocks ?? [];
  // With no parts it adds nothing, even where the charge's unit is unknown.
  const blocks =
    parts.length === whole.parts.length && isBilled(whole)
      ? whole.blocks
      : addBlocks(parts, bounds, parts.length > 0 ? whole.per : 'month');
  const charge = { ...whole, blocks, parts, inner: whole.inner.filter(keeps), lapsed: whole.lapsed.filter(keeps) };
  const gaps = blocks.map(({ rate }) => rate === UNKNOWN);
  const certainty = chargesCertainty(tariff, [charge], day);
  const cells = blocks.map(({ upTo }, at) => toCells(whole.charge, whole.per ?? 'unknown', at + 1, upTo));
  const layout = [isBilled(charge), certainty, gaps, cells].join(' ');
  return Object.assign(hideIfStale(tariff, charge, day), { whole, gaps, certainty, cells, layout });
}

/** Whether the two portions make a charge that has a rate in some block. */
export function isKnown(own: Portion, shared: Portion): boolean {
  return (isBilled(own) || isBilled(shared)) && own.gaps.some((isGap, at) => !isGap && !shared.gaps[at]);
}
