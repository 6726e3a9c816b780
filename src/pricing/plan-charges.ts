import type { Options } from '../../events/filings/change';
import { RatebookError } from '../../events/values/error';
import { UNKNOWN } from '../../events/values/figure';
import { joinWords, say, the, type Words } from '../../events/values/wording';
import { type Charge, compareCharges, isBilled, rateOfPart } from '../../projections/timeline/charges';
import type { BillContext } from './context';
import { type Measure, PlannedCharge } from './planned-charge';
import { NO_BASIS, type Rates, type Run } from './runs';

function whyUnknown({ firstDay, states }: Run, block: number): Words {
  const { charge, parts, blocks } = states[0] as Charge;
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

const cannotBill = (code: string, reasons: readonly Words[]): RatebookError =>
  new RatebookError('unknown-rate', say`Class ${code} cannot be billed: ${joinWords(reasons, ' ')}`);

/** The names of the charges that the period bills, in the order of a bill's lines. */
function billedCharges(context: BillContext, code: string, options: Options): string[] {
  const latest = new Map<string, Charge>();
  for (const { charges, asOf } of context.stretches(code, options)) {
    for (const charge of charges) {
      if (isBilled(charge) ? context.leavesOut(charge.charge) : context.terms.without.includes(charge.charge)) continue;
      context.evidence.useCharge(charge, asOf);
      if (isBilled(charge)) latest.set(charge.charge, charge);
    }
  }
  return [...latest.values()].sort(compareCharges).map(({ charge }) => charge);
}

/** A class's charges for the period. One whose basis changes within it is planned once for each. */
export function planCharges(context: BillContext, code: string, options: Options, measure: Measure): PlannedCharge[] {
  const unknown: Rates['unknown'] = (run, block) => cannotBill(code, [whyUnknown(run, block)]);
  const all = billedCharges(context, code, options).map((charge) => context.rates({ code, options, charge }, unknown));
  // Nothing unknown is ever priced as zero, and every bill reaches a first block.
  const unpriced = all.flatMap(({ runs }) => runs.find(({ rates }) => rates[0] === UNKNOWN) ?? []);
  if (unpriced.length > 0)
    throw cannotBill(
      code,
      unpriced.map((run) => whyUnknown(run, 0)),
    );
  return all.flatMap((rates) =>
    [...new Set(rates.runs.map(({ basis }) => basis))]
      .filter((basis) => basis !== NO_BASIS)
      .map((basis) => new PlannedCharge(context.tariff, rates, basis, measure)),
  );
}
