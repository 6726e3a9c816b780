import { addDays, type Day, daysBetween } from '../../events/values/calendar';
import type { Options } from '../../events/filings/change';
import { RatebookError } from '../../events/values/error';
import { sameFigure, UNKNOWN } from '../../events/values/figure';
import { type Charge, compareCharges, hasRates, isBilled, rateOfPart } from '../../projections/timeline/charges';
import { noRates } from '../../projections/timeline/coverage';
import { stretches } from '../../projections/timeline/history';
import { entryOf } from '../../projections/ordering/sorted-list';
import { sourceOf } from '../../projections/timeline/source';
import type { BillContext } from './context';
import type { PlannedLine } from './plan';

/** Days on which a charge's blocks and rates stay the same. Its components may still change, so it keeps each state. */
interface Run {
  readonly firstDay: Day;
  lastDay: Day;
  readonly states: [Charge, ...Charge[]];
}

function sameRates(a: Charge, b: Charge): boolean {
  return (
    a.per === b.per &&
    a.blocks.length === b.blocks.length &&
    a.blocks.every(
      ({ rate, upTo }, at) =>
        sameFigure(rate, b.blocks[at]?.rate ?? null) && sameFigure(upTo, b.blocks[at]?.upTo ?? null),
    )
  );
}

function runsOf(context: BillContext, code: string, options: Options): Run[][] {
  const { tariff, terms, evidence } = context;
  const byCharge = new Map<string, Run[]>();
  for (const { from, to, charges } of stretches(tariff, {
    code,
    from: addDays(terms.from, 1),
    to: terms.to,
    options,
  })) {
    if (!hasRates(charges)) throw noRates(tariff, [code], from);
    for (const charge of charges) {
      if (isBilled(charge) ? context.leavesOut(charge.charge) : terms.without.includes(charge.charge)) continue;
      evidence.useCharge(charge, to);
      if (!isBilled(charge)) continue;
      const runs = entryOf(byCharge, charge.charge, (): Run[] => []);
      const last = runs.at(-1);
      if (last && daysBetween(last.lastDay, from) === 1 && sameRates(last.states[0], charge)) {
        last.lastDay = to;
        last.states.push(charge);
      } else runs.push({ firstDay: from, lastDay: to, states: [charge] });
    }
  }
  const latest = (runs: Run[]): Charge => (runs.at(-1) as Run).states[0];
  return [...byCharge.values()].sort((a, b) => compareCharges(latest(a), latest(b)));
}

/** Nothing unknown is ever priced as zero. */
function refuseUnknown(code: string, charges: readonly Run[][]): void {
  const unknown = charges.flatMap(
    (runs) => runs.find(({ states }) => states[0].blocks.some(({ rate }) => rate === UNKNOWN)) ?? [],
  );
  if (unknown.length === 0) return;
  const reasons = unknown.map(({ firstDay, states: [{ charge, parts, blocks }] }) => {
    const missing = parts.filter((part) => blocks.some((_, at) => rateOfPart(part, at, blocks.length) === UNKNOWN));
    const why = new Set(missing.flatMap(({ dated }) => dated.change.reason ?? []));
    const names = missing.map(({ component }) => component).join(', ');
    return [`${charge}${names && ` (${names})`} is not on record for ${firstDay}.`, ...why].join(' ');
  });
  throw new RatebookError('unknown-rate', `Class ${code} cannot be billed: ${reasons.join(' ')}`);
}

function sourcesOf(states: readonly Charge[]): PlannedLine['sources'] {
  const sources = states.flatMap(({ parts }) => parts.map(({ dated }) => sourceOf(dated)));
  return [
    ...new Map(sources.map(({ filing, sheet }) => [JSON.stringify([filing, sheet]), { filing, sheet }])).values(),
  ];
}

/** A class's lines for the period: each charge in runs, each run in blocks. */
export function planLines(context: BillContext, code: string, options: Options): PlannedLine[] {
  const period = daysBetween(context.terms.from, context.terms.to);
  const charges = runsOf(context, code, options);
  refuseUnknown(code, charges);
  return charges.flat().flatMap(({ firstDay, lastDay, states }) => {
    const [{ charge, per = 'month', blocks }] = states;
    const days = daysBetween(firstDay, lastDay) + 1;
    const share = { times: days, over: period };
    const run = {
      code,
      charge,
      per,
      firstDay,
      lastDay,
      days,
      usageShare: share,
      monthShare: share,
      sources: sourcesOf(states),
    };
    return blocks.map(({ upTo, rate }, at) => ({
      ...run,
      block: at + 1,
      rate,
      above: blocks[at - 1]?.upTo ?? '0',
      upTo,
    }));
  });
}
