import type { Options } from '../../events/filings/change';
import { addDays, type Day, FIRST_DAY } from '../../events/values/calendar';
import { checkOrder } from '../../events/values/forms/shared-fields';
import { classOn } from '../catalog/classes';
import type { Tariff } from '../tariff';
import { type Charge, hasRates, isProposed } from './charges';
import { chargesWith, noRates } from './coverage';
import { type Assurance, type Certainty, chargesCertainty, Evidence } from './evidence';
import { changesBetween, type RateChangeEntry } from './rate-changes';
import { checkOptionsUsed } from './rate-table';
import { hideIfStale } from './staleness';
import { ClassTurns, type Turn } from './turns';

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
  /** Only where those rates rest on a filing that is not approved. */
  readonly status?: 'proposed';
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

/** The days that a question about changes covers: by default all, up to the last that a filing names. */
export function askedSpan(tariff: Tariff, { from = FIRST_DAY, to }: { from?: Day; to?: Day }): { from: Day; to: Day } {
  const last = to ?? tariff.lastNamedDay() ?? from;
  checkOrder(from, to ?? from);
  return { from, to: last > from ? last : from };
}

/** A day's charges as an answer may show them. */
export function shownOn(tariff: Tariff, charges: readonly Charge[], day: Day): Charge[] {
  return charges.map((charge) => hideIfStale(tariff, charge, day));
}

/** Every change on the days from `from` to `to`, both included, with the certainty and warnings of those days. */
export function history(tariff: Tariff, question: SpanQuestion): Assurance & { changes: HistoryEntry[] } {
  const { code, from, to, options = {}, strict } = question;
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const changes: HistoryEntry[] = [];
  const evidence = new Evidence(tariff);
  for (const { day, before, after } of new ClassTurns(tariff, code, options).between(from, to)) {
    evidence.useCharges(after, day);
    const certainty = chargesCertainty(tariff, after, day);
    const shown = { day, before: shownOn(tariff, before, addDays(day, -1)), after: shownOn(tariff, after, day) };
    const status = after.some((charge) => isProposed(tariff, charge)) && { status: 'proposed' as const };
    changes.push(...changesBetween(tariff, code, shown).map((change) => ({ ...change, certainty, ...status })));
  }
  if (changes.length === 0 && !hasRates(chargesWith(tariff, code, to, options))) throw noRates(tariff, [code], to);
  return { ...evidence.conclude(strict), changes };
}

/** The net change between two days. `earlier` is the view for the first day, where it is another. */
export function diff(
  tariff: Tariff,
  { code, from, to, options = {}, strict }: SpanQuestion,
  earlier = tariff,
): Assurance & { turn: Turn } {
  const [before, after] = [chargesWith(earlier, code, from, options), chargesWith(tariff, code, to, options)];
  // Compares two views of one day. It is no error if only the later view has rates.
  const thenAndNow =
    from === to && (earlier.view.position !== tariff.view.position || earlier.view.knownOn !== tariff.view.knownOn);
  if (!thenAndNow && !hasRates(before)) throw noRates(earlier, [code], from);
  if (!hasRates(after) && !hasRates(thenAndNow ? before : [])) throw noRates(tariff, [code], to);
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const evidence = new Evidence(tariff, earlier).useCharges(before, from).useCharges(after, to);
  const turn = { day: to, before: shownOn(earlier, before, from), after: shownOn(tariff, after, to) };
  return { ...evidence.conclude(strict), turn };
}
