import type { Options } from '../../events/filings/change';
import { addDays, type Day } from '../../events/values/calendar';
import type { Tariff } from '../tariff';
import { isBilled } from './charges';
import { chargesWith } from './coverage';
import type { Warning } from './evidence';
import { changesBetween } from './rate-changes';
import type { DatedChange } from './series';

/** The rates that a proposal is compared with. */
export interface Baseline {
  readonly tariff: Tariff;
  readonly day: Day;
  readonly warnings: readonly Warning[];
}

interface Proposed {
  /** The tariff with the proposal counted. */
  readonly later: Tariff;
  readonly effective: Day;
  /** The day that is compared. */
  readonly to: Day;
  readonly classes: readonly { readonly code: string; readonly options: Options }[];
}

/**
 * A proposal's effect is the same day with it against without it. The exception is one that renews a rate which ends or
 * falls due as it starts: nobody pays what is left once that has lapsed, so the rates paid until then are carried on.
 * The season and every other filing are the same on both sides in either case.
 */
export function chooseBaseline(approved: Tariff, { later, effective, to, classes }: Proposed): Baseline {
  const eve = addDays(effective, -1);
  const carried = approved.seenAs({ carriedTo: to });
  const isProposed = (dated: DatedChange): boolean => !approved.counts(dated);
  const renews = classes.some(({ code, options }) =>
    chargesWith(carried, code, eve, options).some(({ charge, parts }) => {
      const ending = parts.filter(({ dated: { change } }) => change.until === eve || change.due === eve);
      const [after] = ending.length > 0 ? chargesWith(later, code, to, options, charge) : [];
      // With nothing left of the charge, whatever the proposal puts there renews it.
      if (after && isBilled(after) && after.parts.every(({ dated }) => isProposed(dated))) return true;
      const renewed = after?.parts.filter(({ dated }) => isProposed(dated)).map(({ component }) => component);
      return after?.restatements.some(isProposed) || ending.some(({ component }) => renewed?.includes(component));
    }),
  );
  if (!renews || to < effective) return { tariff: approved, day: to, warnings: [] };
  const differs = classes.some(({ code, options }) => {
    const [before = [], after = []] = [approved, carried].map((tariff) => chargesWith(tariff, code, eve, options));
    return changesBetween(approved, code, { day: to, before, after }).length > 0;
  });
  const message = `The rates of ${eve} are taken in the season of ${to}, with any other approved change up to that day.`;
  return { tariff: carried, day: eve, warnings: differs ? [{ code: 'assumed', message }] : [] };
}
