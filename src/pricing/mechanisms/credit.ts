import { figureOfBlock } from '../../../events/filings/change-values';
import type { CreditRule } from '../../../events/rules/credit';
import { daysBetween } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, type Figure, sumOf, toFigure, UNKNOWN } from '../../../events/values/figure';
import { type Amount, flag, labelled, several, shownAs, type Tidied } from '../../../events/values/forms/inputs';
import { amount } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { type Unit } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import type { Rule } from '../../../projections/timeline/rules';
import { type BillLine, priced } from '../line';
import { mechanism, noBoundaries } from '../mechanism';
import type { Usage } from '../plan';
import { inBlock } from '../price-line';
import { addingLines } from './added-lines';

export class CreditTerms {
  @Optional(
    labelled('The customer released capacity', flag),
    'The customer released pipeline capacity, which cuts the credit.',
  )
  readonly capacityRelease?: boolean;
}

export class CreditQuantities {
  @Optional(
    labelled('Earlier usage', shownAs('n...', several(amount)), {
      hint: "A total, or each month's with spaces between",
    }),
    'The usage that a credit is given on: a total, or one figure a month.',
  )
  readonly earlierTherms?: Amount | readonly Amount[];
}

export function checkEarlierUsage({ earlierTherms }: Tidied<CreditQuantities>): void {
  if (earlierTherms?.length === 0) throw badField('earlierTherms', say`${mention('earlierTherms')} is empty.`);
}

export type CreditLine = Pick<BillLine, 'block' | 'quantity' | 'rate' | 'amount' | 'calculation'>;

export const MONTHLY_BLOCKS =
  "A credit's blocks are taken as monthly: each earlier usage that is given runs through them as one month's.";

/** Whether any usage can be credited. A later block that is unknown stops only the usage that reaches it. */
export function isKnown({ rate }: CreditRule): boolean {
  return figureOfBlock(rate, 0) !== UNKNOWN;
}

function usageWindow(rule: CreditRule): Words {
  const { 'usage-from': from, 'usage-to': to } = rule;
  return from !== undefined && to !== undefined
    ? say`the usage billed from ${the.day(from)} to ${the.day(to)}`
    : 'earlier usage';
}

/** A year's usage would pass through the dearer first blocks once, where the tariff has it do so every month. */
function checkByMonth(id: string, rule: CreditRule, [total = '0', ...others]: readonly Figure[]): void {
  const { blocks, 'usage-from': from, 'usage-to': to } = rule;
  if (others.length > 0 || from === undefined || to === undefined || daysBetween(from, to) <= 31) return;
  if (new Exact(total).lte(blocks[0] ?? Infinity)) return;
  throw badField(
    'earlierTherms',
    say`The blocks of ${the.id(id)} are monthly, so ${mention('earlierTherms')} needs one figure for each month of ${usageWindow(rule)}, with 0 for a month that had none.`,
  );
}

/** A credit by block. An unknown rate gives an unknown amount. */
export function creditLines(
  { id, with: rule }: Rule<'credit'>,
  earlier: readonly Figure[],
  released: boolean,
  unit: Unit,
): CreditLine[] {
  const percent = released ? rule['capacity-release-percent'] : '100';
  if (percent === undefined) throw badField('capacityRelease', say`${the.id(id)} says nothing of a capacity release.`);
  checkByMonth(id, rule, earlier);
  return [...rule.blocks, null].flatMap((upTo, index) => {
    const bounds = { above: rule.blocks[index - 1] ?? '0', upTo };
    const therms = sumOf(earlier.map((month) => inBlock(new Exact(month), bounds)));
    if (index > 0 && therms.isZero()) return [];
    const rate = figureOfBlock(rule.rate, index) ?? UNKNOWN;
    const scaled = therms.times(percent).div(100);
    const [from = null, to = null] = [rule['usage-from'], rule['usage-to']];
    const calculation = {
      type: 'credit',
      quantity: therms.toFixed(),
      unit,
      from,
      to,
      percent: released ? percent : null,
    } as const;
    const figures =
      rate === UNKNOWN ? { quantity: toFigure(scaled, 6), rate, amount: UNKNOWN } : priced(scaled, 1, rate);
    return [{ block: index + 1, ...figures, calculation }];
  });
}

/** Yearly credits on earlier usage, given on the bill whose closing read falls within the rule's dates. */
export const credits = mechanism({
  terms: CreditTerms,
  quantities: CreditQuantities,
  check: checkEarlierUsage,
  boundaries: noBoundaries,
  plan(outline, context, { earlierTherms: hasEarlierUsage, capacityRelease = false }) {
    const { code, to, isSample } = context.terms;
    if (isSample) return outline;
    const rules = context.rules('credit');
    if (rules.length === 0 && hasEarlierUsage) {
      context.evidence.warn(
        'credit-ignored',
        say`No credit is on record for class ${code} on a bill read on ${the.day(to)}.`,
      );
    }
    for (const { id } of outline.second ? context.rules('credit', undefined, outline.second) : []) {
      if (rules.some((rule) => rule.id === id) || context.leavesOut(id)) continue;
      context.omit(
        'credit-not-applied',
        [id],
        say`The second service's credit ${the.id(id)} falls on this bill and is left out.`,
      );
    }
    return rules.reduce((each, rule) => {
      if (context.leavesOut(rule.id)) return each;
      if (!hasEarlierUsage) {
        const needs = isKnown(rule.with) ? say`It needs ${usageWindow(rule.with)}.` : 'Its rate is not on record.';
        context.omit(
          'credit-not-applied',
          [rule.id],
          say`The credit ${the.id(rule.id)} falls on this bill and is left out. ${needs}`,
        );
        return each;
      }
      const unknown = (): RatebookError =>
        new RatebookError(
          'unknown-rate',
          say`The credit ${the.id(rule.id)} is not on record for ${the.day(to)}. Leave it out with ${mention('without', rule.id)}.`,
        );
      if (!isKnown(rule.with)) throw unknown();
      if (rule.with.blocks.length > 0) context.assume(MONTHLY_BLOCKS);
      const line = { ...context.use(rule), charge: rule.id, per: context.unit };
      return addingLines(each, 'credit', ({ earlierTherms = [] }: Usage & Tidied<CreditQuantities>) =>
        creditLines(rule, earlierTherms, capacityRelease, context.unit).map((credit) => {
          if (credit.amount === UNKNOWN) throw unknown();
          return { ...line, ...credit };
        }),
      );
    }, outline);
  },
});
