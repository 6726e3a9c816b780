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
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith, noRates } from '../../../projections/timeline/coverage';
import { type Checked, operation } from '../../platform/operations/operation';
import { type Allocated, type AllocatedTerm, type Allocation, allocationReport } from './allocation-report';
import { atPercent, grossUp } from './amounts';
import { revenueSensitive, share as shareForm } from './inputs';
import { type InterestTerms, payDown } from './level';
import { MonthlyUsage } from './monthly-usage';
import { proposeAllocation } from './proposal/allocated';
import { AllocatedAccount } from './proposal/allocated-account';
import type { Setting } from './proposal/settings';
import { proposalBasis, ProposalTerms } from './proposal/terms';
import { onUsage, spread, type Weights } from './spread';
import { CollectionPeriod } from './term';
import { classVolumes, type Volumes } from './volumes';
import { FORECAST, openVolumes, VolumesQuestion } from './volumes-question';
import { carrierCharge, type Method, methodForm, weighClass, type Weighed } from './weights';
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

type Asked = Omit<Checked<AllocationQuestion>, 'determinants'>;

/** A class's weights, and its charge that takes the new rate. `own` are the component's present settings. */
function weighShare(
  rates: Omit<Weighed, 'carrier'>,
  method: Method,
  own: readonly Setting[] = [],
): [Weights, Charge][] {
  const { tariff, day, volumes, year } = rates;
  const { code, options, unit } = volumes;
  const noShare = (why: Words): void => year.evidence.warn('no-share', say`Class ${code} gets no share, since ${why}.`);
  const charges = chargesWith(tariff, code, day, options);
  if (!charges.some(isBilled)) throw noRates(tariff, [code], day);
  const settings = own.filter((setting) => setting.code === code);
  const held = settings.find(({ isDefault }) => isDefault) ?? settings[0];
  const onGas = charges.filter(({ per }) => per === unit);
  const carrier = onGas.find(({ charge }) => charge === held?.charge.charge) ?? carrierCharge(onGas);
  if (!carrier || volumes.therms === '0') noShare(`it has no ${carrier ? UNITS[unit].many : `charge ${aUnit(unit)}`}`);
  if (!carrier) return [];
  if (carrier.blocksFrom) year.evidence.use(carrier.blocksFrom, carrier.charge, day);
  const weights = weighClass({ ...rates, carrier }, method);
  if (!held || held.isDefault) return [[weights, carrier]];
  noShare(say`it pays ${the.component(held.component)} only under an option`);
  return [[{ ...weights, blocks: weights.blocks.map((block) => ({ ...block, therms: new Exact(0) })) }, carrier]];
}

function sharedAmount({ amount, share = '100', residual = '0', proposal }: Asked): Exact {
  const shared = atPercent(share, amount).plus(residual);
  if (proposal?.kind !== 'bill-credit' || shared.lt(0)) return shared;
  const message = say`A bill credit needs a negative ${mention('amount')}, and this comes to ${toMoney(shared)}. A loss gives no credit.`;
  throw badField('amount', message);
}

function payOff(
  term: CollectionPeriod,
  interest: InterestTerms,
  { amount, revenueSensitive: percent, classes }: Allocated,
): AllocatedTerm {
  const revenue = term.byMonth(({ code }) => new Exact(classes.find((it) => it.class === code)?.collected ?? 0));
  const payments = revenue.map((month) => month.div(grossUp('1', percent)));
  const { months, ...totals } = payDown(amount, interest, payments);
  return { until: term.days.to, ...totals };
}

/** `reweigh` changes what each class and block counts for, where no method says it. */
export function allocate(
  tariff: Tariff,
  all: readonly Volumes[],
  question: Asked,
  { on, today, reweigh = (it) => it }: { on: Day; today: Day; reweigh?: (weights: Weights) => Weights },
): Allocation {
  const { method, revenueSensitive: percent, decimals = 5, proposal: terms } = question;
  const year = new Year(tariff, question.without);
  const amount = sharedAmount(question);
  const basis = terms && proposalBasis(tariff, terms, all, { on, today });
  const weighed = all.flatMap((volumes) => weighShare({ tariff, day: on, volumes, year }, method, basis?.own));
  if (weighed.every(([each]) => onUsage(each).isZero()))
    throw new RatebookError('no-basis', 'None of these classes has usage that a rate could be charged on.');
  if (basis) year.refusePartialWeights();
  const weights = weighed.map(([each]) => reweigh(each));
  const carriers = new Map(weighed.map(([{ code }, carrier]) => [code, carrier]));

  const isTemporary = basis && basis.kind !== 'general-rate-case' && basis.kind !== 'bill-credit';
  const account = isTemporary ? new AllocatedAccount(basis, [...carriers.keys()]) : undefined;
  if (terms?.interest !== undefined && account?.running.length !== 0)
    throw badField('interest', say`${mention('interest')} goes only with temporary rates that open an account.`);
  // Rates that only go on with a running account collect the amount each year.
  const paysOff = basis && account && (account.running.length === 0 || terms.until !== undefined);
  const term =
    paysOff &&
    new CollectionPeriod({ from: basis.effective, to: basis.until }, weights, new MonthlyUsage(tariff, all), basis.own);
  const aYear = term ? term.yearlyAmount(amount, account.interest) : amount;
  const allocated: Allocated = {
    ...{ on, method, amount: toMoney(amount), revenueSensitive: percent },
    ...{ grossedUp: toMoney(grossUp(amount, percent)), yearly: toMoney(grossUp(aYear, percent)) },
    ...spread(aYear, percent, weights, decimals),
  };
  const proposal = basis ? proposeAllocation({ ...basis, year, carriers, account }, allocated) : null;
  return {
    ...{ ...answerHeading(tariff), ...year.conclude(question.strict), ...allocated },
    leftOver: subtractFigures(allocated.yearly, allocated.collected),
    term: term ? payOff(term, account.interest, allocated) : null,
    proposal,
  };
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
