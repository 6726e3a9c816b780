import { addDays, type Day } from '../../events/values/calendar';
import type { Tariff } from '../tariff';

/**
 * The day whose approved rates are compared with a proposal's rates on `to`. That is `to` itself, so that the season is
 * the same, unless the approved rates change as the proposal starts: nobody ever pays what is left once they have
 * lapsed.
 */
export function dayToCompare({ approved }: Tariff, effective: Day, to: Day): Day {
  const eve = addDays(effective, -1);
  const lapses = (day: Day | undefined): boolean => day !== undefined && eve <= day && day < to;
  const turns = approved
    .filings()
    .some((filing) =>
      filing.version.changes.some(
        (change) =>
          'charge' in change &&
          (lapses(change.until) || lapses(change.due) || (change.effective ?? filing.effective) === effective),
      ),
    );
  return turns && effective <= to ? eve : to;
}
