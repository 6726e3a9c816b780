import { addDays, type Day, FIRST_DAY } from '../../events/values/calendar';
import type { Options } from '../../events/filings/change';
import { type Charge, hasRates } from './charges';
import { classOn } from '../catalog/classes';
import { chargesWith, noRates } from './coverage';
import { type Assurance, type Certainty, Evidence } from './evidence';
import { changesBetween, type RateChangeEntry } from './rate-changes';
import { checkOptionsUsed } from './rate-table';
import type { Tariff } from '../tariff';

export interface SpanQuestion {
  readonly code: string;
  readonly from: Day;
  readonly to: Day;
  readonly options?: Options;
  readonly strict?: boolean;
}

export interface HistoryEntry extends RateChangeEntry {
  /** Of the class's rates from that day on. */
  readonly certainty: Certainty;
}

/** Days on which a class's charges stay as they are. */
export interface Stretch {
  readonly from: Day;
  readonly to: Day;
  readonly charges: readonly Charge[];
}

export function* stretches(tariff: Tariff, { code, from, to, options }: SpanQuestion): Generator<Stretch> {
  const starts = [from, ...tariff.turningDays(code, from, to)];
  for (const [index, day] of starts.entries()) {
    const next = starts[index + 1];
    yield { from: day, to: next ? addDays(next, -1) : to, charges: chargesWith(tariff, code, day, options) };
  }
}

export function assuranceOf(tariff: Tariff, days: readonly [Day, readonly Charge[]][], strict?: boolean): Assurance {
  const evidence = new Evidence(tariff);
  for (const [day, charges] of days) for (const charge of charges) evidence.useCharge(charge, day);
  return evidence.conclude(strict);
}

/** Every change on the days from `from` to `to`, both included, and what the record of those days is worth. */
export function history(tariff: Tariff, question: SpanQuestion): Assurance & { changes: HistoryEntry[] } {
  const { code, from, to, options = {}, strict } = question;
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const changes: HistoryEntry[] = [];
  const used: [Day, readonly Charge[]][] = [];
  let previous: readonly Charge[] = from > FIRST_DAY ? chargesWith(tariff, code, addDays(from, -1), options) : [];
  for (const { from: day, charges } of stretches(tariff, question)) {
    const found = changesBetween(previous, charges, day);
    previous = charges;
    used.push([day, charges]);
    if (found.length === 0) continue;
    const { certainty } = assuranceOf(tariff, [[day, charges]]);
    changes.push(...found.map((change) => ({ ...change, certainty })));
  }
  if (changes.length === 0 && !hasRates(previous)) throw noRates(tariff, [code], to);
  return { ...assuranceOf(tariff, used, strict), changes };
}

/** The net change between two days. `earlier` is the view for the first day, where it is another. */
export function diff(
  tariff: Tariff,
  { code, from, to, options = {}, strict }: SpanQuestion,
  earlier = tariff,
): Assurance & { changes: RateChangeEntry[] } {
  const [before, after] = [chargesWith(earlier, code, from, options), chargesWith(tariff, code, to, options)];
  if (!hasRates(before)) throw noRates(earlier, [code], from);
  if (!hasRates(after)) throw noRates(tariff, [code], to);
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const days: [Day, Charge[]][] = [
    [from, before],
    [to, after],
  ];
  return { ...assuranceOf(tariff, days, strict), changes: changesBetween(before, after, to) };
}
