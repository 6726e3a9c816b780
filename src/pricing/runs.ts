import type { Options } from '../../events/filings/change';
import { type Day, daysBetween } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import { sameFigure, UNKNOWN } from '../../events/values/figure';
import { joinWords, say, the, type Words } from '../../events/values/wording';
import { entryOf } from '../../projections/ordering/sorted-list';
import { type Charge, compareCharges, isBilled, rateOfPart } from '../../projections/timeline/charges';
import { lineSource } from '../../projections/timeline/source';
import type { BillContext } from './context';
import type { PlannedLine } from './plan';

/** Days on which a charge's blocks and rates stay the same. Its components may still change, so it keeps each state. */
interface Run {
  readonly firstDay: Day;
  lastDay: Day;
  /** As it stands on the first day. */
  readonly charge: Charge;
  readonly states: { readonly charge: Charge; readonly days: number }[];
}

const blocksSpan = ({ blocksFrom }: Charge): PlannedLine['blocksPer'] => blocksFrom?.change['blocks-per'] ?? 'month';

function sameRates(a: Charge, b: Charge): boolean {
  return (
    a.per === b.per &&
    blocksSpan(a) === blocksSpan(b) &&
    a.blocks.length === b.blocks.length &&
    a.blocks.every(
      ({ rate, upTo }, at) =>
        sameFigure(rate, b.blocks[at]?.rate ?? null) && sameFigure(upTo, b.blocks[at]?.upTo ?? null),
    )
  );
}

function splitIntoRuns(context: BillContext, code: string, options: Options): Run[][] {
  const { terms, evidence } = context;
  const byCharge = new Map<string, Run[]>();
  for (const { from, to, charges, asOf } of context.stretches(code, options)) {
    const days = daysBetween(from, to) + 1;
    for (const charge of charges) {
      if (isBilled(charge) ? context.leavesOut(charge.charge) : terms.without.includes(charge.charge)) continue;
      evidence.useCharge(charge, asOf);
      if (!isBilled(charge)) continue;
      const runs = entryOf(byCharge, charge.charge, (): Run[] => []);
      const last = runs.at(-1);
      if (last && daysBetween(last.lastDay, from) === 1 && sameRates(last.charge, charge)) {
        last.lastDay = to;
        last.states.push({ charge, days });
      } else runs.push({ firstDay: from, lastDay: to, charge, states: [{ charge, days }] });
    }
  }
  const latest = (runs: Run[]): Charge => (runs.at(-1) as Run).charge;
  return [...byCharge.values()].sort((a, b) => compareCharges(latest(a), latest(b)));
}

/** Why a block of a run cannot be priced. */
function whyUnknown({ firstDay, charge: { charge, parts, blocks } }: Run, block: number): Words {
  const missing = parts.filter((part) => rateOfPart(part, block, blocks.length) === UNKNOWN);
  const why = new Set(missing.flatMap(({ dated }) => dated.change.reason ?? []));
  const names = joinWords(missing.map(({ component }) => the.component(component)));
  const place = block === 0 ? '' : `the bill reaches block ${block + 1}, and that block of `;
  return joinWords(
    [
      say`${place}${the.id(charge)}${names.length > 0 ? say` (${names})` : ''} is not on record for ${the.day(firstDay)}.`,
      ...why,
    ],
    ' ',
  );
}

const cannotBill = (code: string, reasons: readonly Words[]): Words =>
  say`Class ${code} cannot be billed: ${joinWords(reasons, ' ')}`;

/** Nothing unknown is ever priced as zero. Every bill reaches a first block. */
function refuseUnknown(code: string, charges: readonly Run[][]): void {
  const unknown = charges.flatMap((runs) => runs.find(({ charge }) => charge.blocks[0]?.rate === UNKNOWN) ?? []);
  if (unknown.length > 0)
    throw new RatebookError(
      'unknown-rate',
      cannotBill(
        code,
        unknown.map((run) => whyUnknown(run, 0)),
      ),
    );
}

function runSources({ tariff }: BillContext, { states }: Run): PlannedLine['sources'] {
  const sources = states.flatMap(({ charge }) => charge.parts.map(({ dated }) => lineSource(tariff, dated)));
  return [...new Map(sources.map((source) => [JSON.stringify(source), source])).values()];
}

/** A class's lines for the period: each charge in runs, each run in blocks. */
export function planLines(context: BillContext, code: string, options: Options): PlannedLine[] {
  const period = daysBetween(context.terms.from, context.terms.to);
  const charges = splitIntoRuns(context, code, options);
  refuseUnknown(code, charges);
  return charges.flat().flatMap((run) => {
    const { firstDay, lastDay, states } = run;
    const { charge, per = 'month', blocks } = run.charge;
    const days = daysBetween(firstDay, lastDay) + 1;
    const share = { times: days, over: period };
    const sources = runSources(context, run);
    return blocks.map(({ upTo, rate }, at) => ({
      code,
      charge,
      per,
      firstDay,
      lastDay,
      days,
      states,
      sources,
      unit: context.unit,
      usageShare: share,
      monthShare: share,
      block: at + 1,
      rate,
      refusal: rate === UNKNOWN ? cannotBill(code, [whyUnknown(run, at)]) : undefined,
      above: blocks[at - 1]?.upTo ?? '0',
      upTo,
      blocksPer: blocksSpan(run.charge),
    }));
  });
}
