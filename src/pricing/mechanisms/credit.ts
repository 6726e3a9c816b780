import { figureOfBlock } from '../../../events/filings/change-values';
import type { CreditRule } from '../../../events/rules/credit';
import { daysBetween } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, type Figure, UNKNOWN } from '../../../events/values/figure';
import { type Amount, flag, labelled, several, shownAs, type Tidied } from '../../../events/values/forms/inputs';
import { amount } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { type Unit } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import type { Rule } from '../../../projections/timeline/rules';
import { Evaluation } from '../formula/evaluation';
import {
  constant,
  type Formula,
  inBlock,
  least,
  NO_BOUND,
  ONE,
  percentage,
  type Reading,
  sum,
  sumOfItems,
  ZERO,
} from '../formula/formula';
import type { BillLine } from '../line';
import { lineAmount } from '../line-amount';
import { mechanism } from '../mechanism';
import { withAddition } from '../plan';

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
function checkedByMonth(used: Formula, { id, with: rule }: Rule<'credit'>): Formula {
  const { blocks, 'usage-from': from, 'usage-to': to } = rule;
  if (blocks[0] === undefined || from === undefined || to === undefined || daysBetween(from, to) <= 31) return used;
  const pastFirstBlock = sumOfMonths((month) => month).minus(constant(blocks[0]));
  const isOneFigure = constant('1.5').minus(sumOfMonths(() => ONE));
  return used.refusedIf(least(isOneFigure, pastFirstBlock), () =>
    badField(
      'earlierTherms',
      say`The blocks of ${the.id(id)} are monthly, so ${mention('earlierTherms')} needs one figure for each month of ${usageWindow(rule)}, with 0 for a month that had none.`,
    ),
  );
}

const sumOfMonths = (each: (month: Formula) => Formula): Formula => sumOfItems('earlierTherms', each);

interface CreditBlock {
  readonly quantity: Formula;
  readonly rate: Figure;
  /** Nothing for a later block that the usage doesn't reach. */
  describe(reading: Pick<Reading, 'value'>): Pick<BillLine, 'block' | 'rate' | 'calculation'> | undefined;
}

function creditBlocks(credit: Rule<'credit'>, released: boolean, unit: Unit): CreditBlock[] {
  const { id, with: rule } = credit;
  const percent = released ? rule['capacity-release-percent'] : null;
  if (percent === undefined) throw badField('capacityRelease', say`${the.id(id)} says nothing of a capacity release.`);
  const [from = null, to = null] = [rule['usage-from'], rule['usage-to']];
  return [...rule.blocks, NO_BOUND].map((upTo, at) => {
    const within = sumOfMonths((month) => inBlock(month, constant(rule.blocks[at - 1] ?? 0), constant(upTo)));
    const used = at === 0 ? checkedByMonth(within, credit) : within;
    const rate = figureOfBlock(rule.rate, at) ?? UNKNOWN;
    return {
      quantity: percent === null ? used : used.times(percentage(percent)),
      rate,
      describe(reading) {
        const quantity = new Exact(reading.value(used).shown());
        const calculation = { type: 'credit', quantity: quantity.toFixed(), unit, from, to, percent } as const;
        return at > 0 && quantity.isZero() ? undefined : { block: at + 1, rate, calculation };
      },
    };
  });
}

/** A credit by block, apart from any bill. An unknown rate gives an unknown amount. */
export function creditLines(
  rule: Rule<'credit'>,
  earlierTherms: readonly Figure[],
  released: boolean,
  unit: Unit,
): CreditLine[] {
  const evaluation = new Evaluation({ earlierTherms });
  return creditBlocks(rule, released, unit).flatMap((it) => {
    const line = it.describe(evaluation);
    if (!line) return [];
    const { block, rate, calculation } = line;
    const amount = rate === UNKNOWN ? UNKNOWN : evaluation.value(it.quantity.times(constant(rate))).toFixed(2);
    return { block, quantity: evaluation.value(it.quantity).toFixed(6), rate, amount, calculation };
  });
}

/** Yearly credits on earlier usage, given on the bill whose closing read falls within the rule's dates. */
export const credits = mechanism({
  terms: CreditTerms,
  quantities: CreditQuantities,
  check: checkEarlierUsage,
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
      const amounts = creditBlocks(rule, capacityRelease, context.unit).map((block) =>
        block.rate === UNKNOWN
          ? ZERO.refusedIf(block.quantity, unknown)
          : lineAmount(block.quantity, constant(block.rate), (reading) => {
              const described = block.describe(reading);
              return described && { ...line, ...described };
            }),
      );
      return withAddition(each, { rule: 'credit', code, charge: rule.id, amount: sum(amounts) });
    }, outline);
  },
});
