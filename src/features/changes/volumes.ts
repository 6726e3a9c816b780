import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { Exact } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { classVolumes, type DeterminantsFile, thermsByBlock, type Volumes, yearQuantities } from '../rate-case';
import type { ChangeVolume } from './change';
import type { FoundChange } from './class-changes';

/** Where the quantities of a year come from. */
export interface VolumeSource {
  /** Ends the sentence "Left out of the dollars, since …" before a list of classes, or of charges. */
  readonly lacks: { readonly class: string; readonly charge: string };
  has(code: string): boolean;
  /** Set where there are no customers or demand, so that no other charge can be priced, whatever its rate. */
  readonly isOnlyUsage?: true;
  /** A charge's quantity in each block, if it is known. Throws where the volumes don't fit the charge. */
  quantities(found: FoundChange, charge: Charge): Quantities | undefined;
}

export interface Quantities extends Omit<ChangeVolume, 'quantity'> {
  readonly byBlock: readonly Exact[];
}

export function determinantsSource(tariff: Tariff, file: DeterminantsFile, options: Options, day: Day): VolumeSource {
  const all = classVolumes(tariff, file, { options }, day);
  const byClass = new Map(all.map((volumes) => [volumes.code, volumes]));
  const known = new Map<string, Exact[] | undefined>();
  return {
    lacks: {
      class: 'the determinants have no row for class',
      charge: 'the determinants give no demand, or no split by block or season, for',
    },
    has: (code) => byClass.has(code),
    quantities({ code, listing: { move }, block: { turn } }, charge) {
      const volumes = byClass.get(code) as Volumes;
      // A year's volumes do not say how much of them falls in a season.
      if (move.before?.dated.change.months ?? move.after?.dated.change.months) return undefined;
      const sides = [...turn.before, ...turn.after];
      const key = [
        code,
        ...[charge, ...sides].map((it) => `${isBilled(it)} ${it.per} ${it.blocks.map(({ upTo }) => upTo).join()}`),
      ];
      const byBlock = getOrCreate(known, key.join(), () =>
        yearQuantities(volumes, charge, charge.blocks.length > 1 ? thermsByBlock(volumes, sides) : undefined),
      );
      return byBlock && { source: 'determinants', from: null, to: null, byBlock };
    },
  };
}
