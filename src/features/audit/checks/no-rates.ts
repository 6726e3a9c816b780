import { addDays, type Day } from '../../../../events/values/calendar';
import { said, say } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { hasRates } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { everyTurningDay } from '../../../../projections/timeline/scenarios';
import { compareDated } from '../../../../projections/timeline/series';
import { sourceOf } from '../../../../projections/timeline/source';
import { span } from '../changes';
import type { Check, Finding } from '../finding';

/** It stops at the first charge that has a rate, which is many times quicker than working out all. */
function hasRatesOn(tariff: Tariff, code: string, day: Day): boolean {
  const charges = [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])];
  return charges.some((charge) => hasRates(chargesWith(tariff, code, day, {}, charge)));
}

/** It cites the last change that gave the class a rate. */
function gap(tariff: Tariff, code: string, from: Day, until: Day | null): Finding[] {
  const parts = chargesWith(tariff, code, addDays(from, -1)).flatMap((charge) => charge.parts);
  // A gap between a rate's seasons is intended, and is no finding.
  if (
    parts.some(({ dated: { change } }) => change.months && (change.until ?? from) >= from) &&
    parts.every(({ dated: { change } }) => change.months)
  )
    return [];
  const last = parts
    .map(({ dated }) => dated)
    .sort(compareDated)
    .at(-1);
  if (!last) return [];
  const { filing, sheet } = sourceOf(last);
  const message = say`Class ${code} has no rates ${span(from, until)}.`;
  return [{ code: 'no-rates', severity: 'warning', ...said(message), filing, sheet, class: code, from, until }];
}

/** Days with no rates after a class's first. Those after its last count once the day asked about is among them. */
export const daysWithNoRates =
  (code: string): Check =>
  (tariff, on) => {
    const findings: Finding[] = [];
    let hadRates = false;
    let since: Day | undefined;
    for (const day of everyTurningDay(tariff, code)) {
      const has = hasRatesOn(tariff, code, day);
      if (has && since !== undefined) findings.push(...gap(tariff, code, since, addDays(day, -1)));
      since = has ? undefined : hadRates ? day : since;
      hadRates = has;
    }
    return since !== undefined && since <= on ? [...findings, ...gap(tariff, code, since, null)] : findings;
  };
