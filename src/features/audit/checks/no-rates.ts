import { addDays, type Day } from '../../../../events/values/calendar';
import { say } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { hasRates } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { everyTurningDay } from '../../../../projections/timeline/scenarios';
import { compareDated } from '../../../../projections/timeline/series';
import { changeSource } from '../../../../projections/timeline/source';
import { type Found, span } from '../check';

/** Stops at the first charge that has a rate, which is many times quicker than working out every charge. */
function hasRatesOn(tariff: Tariff, code: string, day: Day): boolean {
  const charges = [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])];
  return charges.some((charge) => hasRates(chargesWith(tariff, code, day, {}, charge)));
}

/** The finding for days on which a class has no rates. It cites the last change that gave the class a rate. */
function* gap(tariff: Tariff, code: string, from: Day, until: Day | null): Iterable<Found> {
  const setters = chargesWith(tariff, code, addDays(from, -1)).flatMap(({ parts }) => parts.map(({ dated }) => dated));
  const last = setters.sort(compareDated).at(-1);
  // A gap between a rate's seasons is intended, and is no finding.
  const isSeasonal = setters.every(({ change }) => change.months);
  if (!last || (isSeasonal && setters.some(({ change }) => (change.until ?? from) >= from))) return;
  const { filing, sheet } = changeSource(last);
  const message = say`Class ${code} has no rates ${span(from, until)}.`;
  yield { code: 'no-rates', message, filing, sheet, class: code, from, until };
}

/**
 * The spans with no rates that follow a class's first rates. Classes that share a timeline have their unknown figures in
 * the same places, and so have the same spans.
 */
function spansWithNoRates(tariff: Tariff, code: string): [from: Day, until: Day | null][] {
  const spans: [Day, Day | null][] = [];
  let hadRates = false;
  let since: Day | undefined;
  for (const day of everyTurningDay(tariff, code)) {
    const has = hasRatesOn(tariff, code, day);
    if (has && since !== undefined) spans.push([since, addDays(day, -1)]);
    since = has ? undefined : hadRates ? day : since;
    hadRates = has;
  }
  return since === undefined ? spans : [...spans, [since, null]];
}

/** A check for each class. Days after a class's last rates are reported only once `on` has reached them. */
export function daysWithNoRates(tariff: Tariff, classes: readonly string[], on: Day): Iterable<Found>[] {
  const spansFor = tariff.book.timeline.oncePerTimeline((code) => spansWithNoRates(tariff, code));
  return classes.map(function* (code) {
    for (const [from, until] of spansFor(code)) if (until !== null || from <= on) yield* gap(tariff, code, from, until);
  });
}
