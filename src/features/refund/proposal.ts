import type { Day } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, exactSum, toMoney } from '../../../events/values/figure';
import { labelled, shownAs } from '../../../events/values/forms/inputs';
import { id, isoDay, label, oneOf, text } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { bookMeasures } from '../../../projections/catalog/measures';
import { allocate, type Allocation, onUsage, type Volumes, type Weights } from '../rate-case';
import type { OverpaidOnVolumes, PostedBasis } from './posted';
import type { Refund } from './report';

export class RefundProposal {
  @Required(labelled('Filing number', label), "The new filing's id.") readonly filing!: string;
  @Required(shownAs('number', label), 'The sheet that will print the refund.') readonly sheet!: string;
  @Required(isoDay, 'The first day of the bills that give it.') readonly effective!: Day;
  @Optional(
    labelled('Paid as', oneOf('a way', ['credit', 'rate']), {
      choiceNames: { '': 'A credit on one bill', rate: 'A rate' },
    }),
    'A credit on one bill, for the usage that was overcharged, or a rate on usage to come. By default, a credit.',
  )
  readonly as?: 'credit' | 'rate';
  @Optional(labelled('Last day', isoDay), "A rate's last day. By default, a year on.") readonly until?: Day;
  @Optional(isoDay, 'When it is filed. By default today, or its first day if earlier.') readonly issued?: Day;
  @Optional(shownAs('name', id), "The credit's id or the rate's component. By default, refund.")
  readonly component?: string;
  @Optional(text, "The filing's title.") readonly title?: string;
}

const sumByBlock = (months: readonly OverpaidOnVolumes[], key: 'therms' | 'amount'): Exact[] =>
  Array.from({ length: Math.max(1, ...months.map(({ blocks }) => blocks.length)) }, (_, at) =>
    exactSum(months.flatMap(({ blocks }) => blocks[at]?.[key] ?? [])),
  );

/** The usage on which the class was overcharged, in the form of determinants. */
function usageBilled({ tariff, options = {} }: PostedBasis, code: string, months: OverpaidOnVolumes[]): Volumes {
  const used = sumByBlock(months, 'therms').map((each) => each.toDecimalPlaces(6).toFixed());
  const rows = used.map((therms, at) => ({ line: at + 1, class: code, block: at + 1, therms }));
  const therms = exactSum(used).toFixed();
  return { code, file: 'the postings', rows, therms, unit: bookMeasures(tariff).unit, options };
}

/** Each class gets its own refund, and each block in proportion to what it was overcharged a unit. */
function weighByRefund(weights: Weights, months: readonly OverpaidOnVolumes[], total: Exact): Weights {
  const [amounts, therms] = [sumByBlock(months, 'amount'), sumByBlock(months, 'therms')];
  const byOvercharge = weights.blocks.map((block, at) => ({
    ...block,
    weight: therms[at]?.gt(0) ? (amounts[at]?.div(therms[at]) ?? new Exact(0)) : new Exact(0),
  }));
  const fits =
    amounts.length === byOvercharge.length &&
    byOvercharge.every(({ weight }) => weight.times(total).gte(0)) &&
    !onUsage({ ...weights, blocks: byOvercharge }).isZero();
  const chosen = { ...weights, blocks: fits ? byOvercharge : weights.blocks };
  return { ...chosen, fixed: total.minus(onUsage(chosen)) };
}

/** The refund as a filing, which `allocate` writes. */
export function proposeRefund(
  basis: PostedBasis,
  overpaid: readonly OverpaidOnVolumes[],
  { classes, total, interestRate }: Pick<Refund, 'classes' | 'total' | 'interestRate'>,
  { as = 'credit', component = 'refund', title = 'Refund of interim rates', ...terms }: RefundProposal,
  today: Day,
): Allocation {
  const { tariff } = basis;
  if (!new Exact(total).gt(0))
    throw new RatebookError('no-proposal', 'Nothing is owed to customers for those days, so no refund is proposed.');
  const classMonths = (code: string): OverpaidOnVolumes[] => overpaid.filter((it) => it.class === code);
  const volumes = classes.map(({ class: code }) => {
    const found =
      as === 'credit' ? usageBilled(basis, code, classMonths(code)) : basis.volumes.find((it) => it.code === code);
    if (found && found.therms !== '0') return found;
    const advice = as === 'rate' ? say`Give it in ${mention('determinants')}` : 'Post it';
    const message = say`Class ${code} has no usage that its refund could be paid on. ${advice}, or name the other ${mention('classes')}.`;
    throw badField('classes', message);
  });
  const days = overpaid.flatMap(({ from, to }) => [from, to]).sort();
  const way =
    as === 'credit'
      ? { kind: 'bill-credit' as const, usageFrom: days[0], usageTo: days.at(-1) }
      : { interest: interestRate };
  const proposal = { ...terms, component, title, ...way };
  const amount = toMoney(new Exact(total).neg());
  const owed = new Map(classes.map((it) => [it.class, new Exact(it.total)]));
  const reweigh = (it: Weights): Weights => weighByRefund(it, classMonths(it.code), owed.get(it.code) as Exact);
  const on = as === 'credit' ? (days.at(-1) as Day) : terms.effective;
  return allocate(
    tariff,
    volumes,
    { amount, method: 'equal-cent', revenueSensitive: '0', proposal },
    { on, today, reweigh },
  );
}
