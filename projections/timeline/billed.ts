import { addDays, type Day, LAST_DAY } from '../../events/values/calendar';
import { type Figure, sameFigure } from '../../events/values/figure';
import type { Standing } from '../register/filing-register';
import type { Tariff } from '../tariff';
import { type Charge, hasRates, isBilled } from './charges';
import { chargesWith } from './coverage';
import { type SpanQuestion, type Stretch, stretches } from './history';
import { filingId } from './series';

// An order may set or undo the rates of days that have been billed. Each day was billed at the rates known on that day.

/** From the first day that an order reaches back to, until the day on which it was decided. */
type LateSpan = readonly [from: Day, decided: Day];

function lateSpans({ version, decisions }: Standing): LateSpan[] {
  const { issued, status, effective } = version.opening;
  const filed = version.changes.filter(({ basis }) => basis === 'filed');
  const firstDay = (start: Day): Day =>
    filed.reduce((first, { effective: day = start }) => (day < first ? day : first), LAST_DAY);
  const spans: LateSpan[] = status === 'approved' ? [[firstDay(effective), issued]] : [];
  let inForceFrom: Day | undefined;
  for (const { decision } of decisions) {
    const start = decision.decision === 'approve' ? (decision.effective ?? inForceFrom ?? effective) : undefined;
    if (start !== inForceFrom)
      for (const day of [start, inForceFrom]) if (day) spans.push([firstDay(day), decision.date]);
    inForceFrom = start;
  }
  return spans.filter(([from, decided]) => from < decided);
}

function everyLateSpan(tariff: Tariff): LateSpan[] {
  return tariff.remember('late spans', () => tariff.book.filings.standings(tariff.view).flatMap(lateSpans));
}

/** The tariff as it was known when the day was billed. It is the same one unless a later order reaches back to the day. */
export function asBilled(tariff: Tariff, day: Day): Tariff {
  const isLate = everyLateSpan(tariff).some(([from, decided]) => from <= day && day < decided);
  return isLate ? tariff.remember(`as billed on ${day}`, () => tariff.seenAs({ knownOn: day })) : tariff;
}

/** Days on which both the charges that were billed and those that are now known to be due stay as they are. */
export interface BilledStretch extends Stretch {
  readonly billed: readonly Charge[];
  /** The view that they were billed in. */
  readonly then: Tariff;
}

export function billedStretches(tariff: Tariff, question: SpanQuestion): BilledStretch[] {
  const cuts = [...new Set(everyLateSpan(tariff).flat())].sort();
  return [...stretches(tariff, question)].flatMap(({ from: first, to: last, charges }) =>
    [first, ...cuts.filter((day) => first < day && day <= last)].map((from, at, starts) => {
      const to = starts[at + 1] === undefined ? last : addDays(starts[at + 1] as Day, -1);
      const then = asBilled(tariff, from);
      const billed = then === tariff ? charges : chargesWith(then, question.code, from, question.options);
      return { from, to, charges, billed, then };
    }),
  );
}

/** The charges that were billed. Where none were on record at the time, nothing says that they were not those now known. */
export function chargesBilled({ billed, charges }: BilledStretch): readonly Charge[] {
  return hasRates(billed) && billed.every(({ lapsed }) => lapsed.length === 0) ? billed : charges;
}

/** A rate that was billed, and that a later order changed. Null stands for a charge or a block that one side lacks. */
export interface BilledRate {
  readonly from: Day;
  readonly to: Day;
  readonly charge: string;
  readonly block: number;
  readonly billed: Figure | null;
  readonly due: Figure | null;
  /** The filings whose rates were billed, and are no longer in force on those days. */
  readonly filings: readonly string[];
}

function differingRates({ from, to, billed, charges }: BilledStretch): BilledRate[] {
  const names = billed === charges ? [] : new Set([...billed, ...charges].filter(isBilled).map(({ charge }) => charge));
  return [...names].flatMap((charge) => {
    const [then, now] = [billed, charges].map((side) => side.find((it) => it.charge === charge && isBilled(it)));
    const undone = then?.parts.filter(({ dated }) => !now?.parts.some((part) => part.dated === dated)) ?? [];
    const filings = [...new Set(undone.map(({ dated }) => filingId(dated)))];
    return Array.from({ length: Math.max(then?.blocks.length ?? 0, now?.blocks.length ?? 0) }, (_, at) => {
      const [paid = null, due = null] = [then, now].map((side) => side?.blocks[at]?.rate);
      return { from, to, charge, block: at + 1, billed: paid, due, filings };
    }).filter((rate) => !sameFigure(rate.billed, rate.due));
  });
}

/** Every rate of a class that was billed and later changed, each over as many days as it lasted. */
export function ratesBilledOtherwise(tariff: Tariff, question: SpanQuestion): BilledRate[] {
  if (everyLateSpan(tariff).length === 0) return [];
  const found: BilledRate[] = [];
  const onRecord = billedStretches(tariff, question).filter((stretch) => chargesBilled(stretch) === stretch.billed);
  for (const rate of onRecord.flatMap(differingRates)) {
    const same = ['charge', 'block', 'billed', 'due'] as const;
    const at = found.findIndex((it) => addDays(it.to, 1) === rate.from && same.every((key) => it[key] === rate[key]));
    if (at < 0) found.push(rate);
    else found[at] = { ...(found[at] as BilledRate), to: rate.to };
  }
  return found;
}
