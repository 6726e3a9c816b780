import type { Day } from '../../../events/values/calendar';
import { UNKNOWN } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import {
  addBlocks,
  type Charge,
  everyPart,
  includedParts,
  isBilled,
  type Part,
  rateOfPart,
} from '../../../projections/timeline/charges';
import { type Certainty, chargesCertainty } from '../../../projections/timeline/evidence';
import { type DatedChange, filingId } from '../../../projections/timeline/series';
import { hideIfStale } from '../../../projections/timeline/staleness';
import { toCells } from './spans';

/**
 * A charge with only some of its components: those that all mixes of options share, or those that one mix has of its
 * own. The rates of the two add up to the charge's.
 */
export interface Portion {
  readonly whole: Charge;
  /** With its stale rates hidden, unless the view allows them. */
  readonly charge: Charge;
  /** For each block, whether its rate is not on record, as opposed to stale. */
  readonly gaps: readonly boolean[];
  readonly certainty: Certainty;
  /** All that the other portion's rows depend on, as a key. */
  readonly layout: string;
  readonly componentKeys: readonly string[];
  readonly rateCells: Partial<Record<Certainty, string[]>>;
}

/** Where a component's rate is. `block` counts from 0. */
export interface Place {
  readonly charge: Charge;
  readonly part: Part;
  readonly block: number;
  /** Those of its row, but for the rate. */
  readonly cells: string;
}

function narrowed(whole: Charge, keeps: (part: Part) => boolean): Charge {
  if (isBilled(whole) && everyPart(whole).every(keeps) && whole.lapsed.every(keeps)) return whole;
  const parts = whole.parts.filter(keeps);
  // With no parts it adds nothing, even where the charge's unit is unknown.
  const blocks = addBlocks(parts, whole.blocksFrom?.change.blocks ?? [], parts.length > 0 ? whole.per : 'month');
  return { ...whole, blocks, parts, inner: whole.inner.filter(keeps), lapsed: whole.lapsed.filter(keeps) };
}

function componentCells(tariff: Tariff, { charge }: Charge, { component, dated }: Part, block: number): string {
  const { name, role } = tariff.component(component);
  const { within, kind, sheet, basis } = dated.change;
  const source = [kind, filingId(dated), sheet?.number, sheet?.revision.toString(), basis];
  return toCells(charge, block + 1, component, name, role, within, ...source);
}

/** Makes each portion once, since most states of a charge come back in other seasons and other mixes. */
export class Portions {
  /** Where the rate of each row of components is, by the row's key. */
  readonly places = new Map<string, Place>();
  private readonly byState = new Map<Charge, Portion[]>();
  private readonly partKeys = new Map<DatedChange, Map<string, string[]>>();

  constructor(private readonly tariff: Tariff) {}

  /** The portion that has the `conditional` components if it `isOwn`, or else the rest. */
  find(whole: Charge, day: Day, conditional: ReadonlySet<string>, isOwn: boolean): Portion {
    // A state may last past the day on which the whole book turns stale.
    const at = Number(isOwn) + (day > this.tariff.currentUntil ? 2 : 0);
    const known = getOrCreate(this.byState, whole, () => []);
    return (known[at] ??= this.make(whole, day, ({ component }) => conditional.has(component) === isOwn));
  }

  private make(whole: Charge, day: Day, keeps: (part: Part) => boolean): Portion {
    const kept = narrowed(whole, keeps);
    const gaps = kept.blocks.map(({ rate }) => rate === UNKNOWN);
    const certainty = chargesCertainty(this.tariff, [kept], day);
    const charge = certainty === 'stale' ? hideIfStale(this.tariff, kept, day) : kept;
    const layout = [isBilled(kept), certainty, whole.per, gaps.join(), whole.blocksFrom?.change.blocks?.join()].join();
    const componentKeys: string[] = [];
    kept.parts.concat(includedParts(kept)).forEach((part) => {
      // Most parts are the same on many days, so their keys are written once.
      const known = getOrCreate(this.partKeys, part.dated, () => new Map<string, string[]>());
      componentKeys.push(...getOrCreate(known, `${gaps.length} ${part.component}`, () => this.placePart(kept, part)));
    });
    return { whole, charge, gaps, certainty, layout, componentKeys, rateCells: {} };
  }

  private placePart(charge: Charge, part: Part): string[] {
    const { tariff } = this;
    // The cells name no class and no rate, so every timeline that has the change shares them.
    const known = tariff.remember(part.dated, () => new Map<string, string[]>());
    const byBlock = getOrCreate(known, part.component, () => []);
    return charge.blocks.map((_, block, { length }) => {
      const cells = (byBlock[block] ??= componentCells(tariff, charge, part, block));
      const key = `${cells} ${rateOfPart(part, block, length)}`;
      this.places.set(key, { charge, part, block, cells });
      return key;
    });
  }
}

/** The cells of each block's row of rates, given the certainty of the whole class. */
export function rateCells(
  { whole: { charge, per, blocks }, rateCells: known }: Portion,
  certainty: Certainty,
): string[] {
  return (known[certainty] ??= blocks.map(({ upTo }, at) =>
    toCells(charge, per ?? 'unknown', at + 1, upTo, certainty),
  ));
}

export const isAnyBilled = (own: Portion, shared: Portion): boolean => isBilled(own.charge) || isBilled(shared.charge);

/** Whether the two portions make a charge that has a rate in some block. */
export function isKnown(own: Portion, shared: Portion): boolean {
  return isAnyBilled(own, shared) && own.gaps.some((isGap, at) => !isGap && !shared.gaps[at]);
}
