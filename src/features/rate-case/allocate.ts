import type { Day } from '../../../events/values/calendar';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact, MAX_DECIMALS, subtractFigures, toMoney } from '../../../events/values/figure';
import { type Amount, labelled, shownAs } from '../../../events/values/forms/inputs';
import { count, figure, isoDay } from '../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../events/values/forms/shape';
import { aUnit, UNITS } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { answerHeading } from '../../../projections/answer';
import type { Tariff } from '../../../projections/tariff';
import { isBilled } from '../../../projections/timeline/charges';
import { chargesWith, noRates } from '../../../projections/timeline/coverage';
import { type Checked, operation } from '../../platform/operations/operation';
import { type Allocated, type Allocation, allocationReport } from './allocation-report';
import { atPercent, grossUp } from './amounts';
import { revenueSensitive, share as shareForm } from './inputs';
import { proposeAllocation } from './proposal/allocated';
import type { Setting } from './proposal/settings';
import { AllocatedRenewal, ProposalTerms } from './proposal/terms';
import { spread } from './spread';
import { classVolumes, type Volumes } from './volumes';
import { FORECAST, openVolumes, VolumesQuestion } from './volumes-question';
import { carrierCharge, type Method, methodForm, onUsage, weighClass, type Weighed, type Weights } from './weights';
import { Year } from './year';

export class AllocationQuestion extends VolumesQuestion {
  @Required(...FORECAST) declare readonly determinants: VolumesQuestion['determinants'];
  @Required(
    labelled('Amount a year', shownAs('dollars', figure), {
      hint: 'A credit is negative. With a last day, it is for the whole term.',
    }),
    'What to collect in a year, or by the last day of a proposal, before the gross-up. A credit is negative.',
  )
  readonly amount!: Amount;
  @Required(methodForm, 'How it is shared out.') readonly method!: Method;
  @Required(revenueSensitive, 'The costs that are a share of revenue, such as franchise fees; 0 for none.')
  readonly revenueSensitive!: Amount;
  @Optional(labelled('Weigh by the rates of', isoDay), 'The day whose rates weigh the classes. By default, today.')
  readonly on?: Day;
  @Optional(
    labelled("Customers' share (%)", { ...shareForm, typing: { placeholder: 'percent' } }),
    "The customers' share of the amount. By default, 100.",
  )
  readonly share?: Amount;
  @Optional(shownAs('dollars', figure), "What is left of last year's amount, which is added after the share.")
  readonly residual?: Amount;
  @Optional(count(0, MAX_DECIMALS), 'Of a rate. By default, 5.') readonly decimals?: number;
  @Optional(shape(ProposalTerms), 'Also write the rates as a proposed filing.') readonly proposal?: ProposalTerms;
}

/** A class's weights, unless it has no charge that could take the new rate. `own` are the component's settings. */
function weighShare(weighed: Weighed, method: Method, own: readonly Setting[] = []): Weights[] {
  const { year, day, volumes } = weighed;
  const { code, options, unit } = volumes;
  const noShare = (why: Words): void => year.evidence.warn('no-share', say`Class ${code} gets no share, since ${why}.`);
  const charges = chargesWith(year.tariff, code, day, options);
  if (!charges.some(isBilled)) throw noRates(year.tariff, [code], day);
  const settings = own.filter((setting) => setting.code === code);
  const held = settings.find(({ isDefault }) => isDefault) ?? settings[0];
  const onGas = charges.filter(({ per }) => per === unit);
  const carrier = onGas.find(({ charge }) => charge === held?.charge.charge) ?? carrierCharge(onGas);
  if (!carrier || volumes.therms === '0') noShare(`it has no ${carrier ? UNITS[unit].many : `charge ${aUnit(unit)}`}`);
  if (!carrier) return [];
  if (carrier.blocksFrom) year.evidence.use(carrier.blocksFrom, carrier.charge, day);
  const weights = weighClass(weighed, carrier, method);
  if (!held || held.isDefault) return [weights];
  noShare(say`it pays ${the.component(held.component)} only under an option`);
  return [{ ...weights, blocks: weights.blocks.map((block) => ({ ...block, therms: new Exact(0) })) }];
}

/** `reweigh` changes what each class and block counts for, where no method says it. */
export function allocate(
  tariff: Tariff,
  all: readonly Volumes[],
  question: Omit<Checked<AllocationQuestion>, 'determinants'>,
  { on, today, reweigh = (it) => it }: { on: Day; today: Day; reweigh?: (weights: Weights) => Weights },
): Allocation {
  const { method, revenueSensitive: percent, share = '100', residual = '0', decimals = 5, proposal: terms } = question;
  const year = new Year(tariff, all, question.without);
  const amount = atPercent(share, question.amount).plus(residual);
  if (terms?.kind === 'bill-credit' && amount.gte(0)) {
    const message = say`A bill credit needs a negative ${mention('amount')}, and this comes to ${toMoney(amount)}. A loss gives no credit.`;
    throw badField('amount', message);
  }
  const renewal = terms && new AllocatedRenewal(year, terms, { on, today });
  const weighed = all.flatMap((volumes) => weighShare({ year, day: on, volumes }, method, renewal?.own));
  if (weighed.every((each) => onUsage(each).isZero()))
    throw new RatebookError('no-basis', 'None of these classes has usage that a rate could be charged on.');
  const weights = weighed.map(reweigh);
  const allocateYearly = (dollars: Exact): Allocated => {
    const [grossedUp, yearly] = [toMoney(grossUp(amount, percent)), toMoney(grossUp(dollars, percent))];
    const rates = spread(dollars, percent, weights, decimals);
    const leftOver = subtractFigures(yearly, rates.collected);
    return { on, method, amount: toMoney(amount), revenueSensitive: percent, grossedUp, yearly, ...rates, leftOver };
  };
  const allocated = renewal
    ? proposeAllocation(renewal, weights, { amount, percent }, allocateYearly)
    : { ...allocateYearly(amount), term: null, proposal: null };
  return { ...answerHeading(tariff), ...year.conclude(question.strict), ...allocated };
}

export default operation({
  summary: 'Turn an amount into a rate for each class and block, and into a proposed filing',
  input: AllocationQuestion,
  routes: ['POST allocate'],
  examples: [
    'allocate --amount -2003324 --method equal-margin --revenue-sensitive 2.777 --determinants volumes.csv --on 2014-01-01',
  ],
  report: allocationReport,
  proposes: true,
  download: 'also',
  async run(question, { books, clock }): Promise<Allocation> {
    const today = clock.today();
    const { on = today } = question;
    const [tariff, file] = await openVolumes(question, books);
    return allocate(tariff, classVolumes(tariff, file, question, on), question, { on, today });
  },
});
