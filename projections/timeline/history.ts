import type { Options } from '../../events/filings/change';
import { addDays, type Day, FIRST_DAY } from '../../events/values/calendar';
import { checkOrder } from '../../events/values/forms/shared-fields';
import { classOn, optionsOn } from '../catalog/classes';
import type { Tariff } from '../tariff';
import { type Charge, chargesOn, hasRates, isProposed } from './charges';
import { chargesWith, noRates } from './coverage';
import { type Assurance, type Certainty, chargesCertainty, Evidence } from './evidence';
import { changesBetween, type RateChangeEntry } from './rate-changes';
import { checkOptionsUsed } from './rate-table';
import { hideIfStale } from './staleness';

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

/** A class's charges on a day and on the day before, and what differs. */
export interface Turn {
  readonly day: Day;
  readonly before: readonly Charge[];
  readonly after: readonly Charge[];
  readonly entries: readonly RateChangeEntry[];
}

/** Each turning day of a span, from its first day on. */
export function* turnsInSpan(tariff: Tariff, span: SpanQuestion): Generator<Turn> {
  const { code, from, to, options } = span;
  let before = from > FIRST_DAY ? chargesWith(tariff, code, addDays(from, -1), options) : [];
  for (const day of [from, ...tariff.turningDays(code, from, to)]) {
    const after = chargesWith(tariff, code, day, options);
    yield { day, before, after, entries: changesBetween(tariff, before, after, day) };
    before = after;
  }
}

/** One day's turn of `only` some charges. `when` is a change's conditions, which the view need not know as options. */
export function turnOn(tariff: Tariff, code: string, day: Day, only: readonly string[], when?: Options): Turn {
  const charges = (on: Day): Charge[] => {
    const defaults = optionsOn(tariff, code, on);
    return chargesOn(tariff, code, on, when ? { ...defaults, ...when } : defaults, only);
  };
  const before = day > FIRST_DAY ? charges(addDays(day, -1)) : [];
  const after = charges(day);
  return { day, before, after, entries: changesBetween(tariff, before, after, day) };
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
  const { code, to, options = {}, strict } = question;
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const changes: HistoryEntry[] = [];
  const evidence = new Evidence(tariff);
  for (const { day, before, after, entries } of turnsInSpan(tariff, question)) {
    evidence.useCharges(after, day);
    if (entries.length === 0) continue;
    const certainty = chargesCertainty(tariff, after, day);
    const shown = changesBetween(tariff, shownOn(tariff, before, addDays(day, -1)), shownOn(tariff, after, day), day);
    const status = after.some((charge) => isProposed(tariff, charge)) && { status: 'proposed' as const };
    changes.push(...shown.map((change) => ({ ...change, certainty, ...status })));
  }
  if (changes.length === 0 && !hasRates(chargesWith(tariff, code, to, options))) throw noRates(tariff, [code], to);
  return { ...evidence.conclude(strict), changes };
}

/** The net change between two days. `earlier` is the view for the first day, where it is another. */
export function diff(
  tariff: Tariff,
  { code, from, to, options = {}, strict }: SpanQuestion,
  earlier = tariff,
): Assurance & { changes: RateChangeEntry[]; sides: readonly [Charge[], Charge[]] } {
  const [before, after] = [chargesWith(earlier, code, from, options), chargesWith(tariff, code, to, options)];
  // Compares two views of one day. It is no error if only the later view has rates.
  const thenAndNow =
    from === to && (earlier.view.position !== tariff.view.position || earlier.view.knownOn !== tariff.view.knownOn);
  if (!thenAndNow && !hasRates(before)) throw noRates(earlier, [code], from);
  if (!hasRates(after) && !hasRates(thenAndNow ? before : [])) throw noRates(tariff, [code], to);
  checkOptionsUsed([classOn(tariff, code, to)], options);
  const evidence = new Evidence(tariff, earlier).useCharges(before, from).useCharges(after, to);
  const sides = [shownOn(earlier, before, from), shownOn(tariff, after, to)] as const;
  return { ...evidence.conclude(strict), changes: changesBetween(tariff, ...sides, to), sides };
}
