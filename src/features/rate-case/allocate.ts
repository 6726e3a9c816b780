import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, type Figure, MAX_DECIMALS, subtractFigures, toMoney } from '../../../events/values/figure';
import { type Amount, labelled, shownAs } from '../../../events/values/forms/inputs';
import { count, figure, isoDay } from '../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../events/values/forms/shape';
import { aUnit, UNITS } from '../../../events/values/units';
import { say, the } from '../../../events/values/wording';
import { type Answer, answerOf } from '../../../projections/answer';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith, noRates } from '../../../projections/timeline/coverage';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { type Checked, operation } from '../../platform/operations/operation';
import { checkWithout } from '../../pricing/engine';
import type { FilingText } from '../filings';
import type { DeterminantsFile } from './determinants';
import { proposalBasis, ProposalTerms, proposeAllocation } from './proposal/allocated';
import { grossUp, onUsage, spread, type Spread, withNoTherms } from './spread';
import { classVolumes } from './volumes';
import { FORECAST, openVolumes, VolumesQuestion } from './volumes-question';
import { carrierCharge, type Method, methodForm, weighClass } from './weights';
import { Year } from './year';
import { allocationReport } from './allocation-report';
import { revenueSensitive } from './revenue-sensitive';

export class AllocationQuestion extends VolumesQuestion {
  @Required(...FORECAST) declare readonly determinants: VolumesQuestion['determinants'];
  @Required(
    labelled('Amount a year', shownAs('dollars', figure), { hint: 'A credit is negative' }),
    'What to collect in a year, before the gross-up. A credit is negative.',
  )
  readonly amount!: Amount;
  @Required(methodForm, 'How it is shared out.') readonly method!: Method;
  @Required(revenueSensitive, 'The costs that are a share of revenue, such as franchise fees; 0 for none.')
  readonly revenueSensitive!: Amount;
  @Optional(labelled('Weigh by the rates of', isoDay), 'The day whose rates weigh the classes. By default, today.')
  readonly on?: Day;
  @Optional(count(0, MAX_DECIMALS), 'Of a rate. By default, 5.') readonly decimals?: number;
  @Optional(shape(ProposalTerms), 'Also write the rates as a proposed filing.') readonly proposal?: ProposalTerms;
}

export interface Allocation extends Answer, Assurance, Spread {
  readonly on: Day;
  readonly method: Method;
  readonly amount: Figure;
  readonly revenueSensitive: Figure;
  readonly grossedUp: Figure;
  /** `grossedUp` less `collected`: what the rounding of the rates leaves over. */
  readonly leftOver: Figure;
  /** Ready for `record`. Null unless one is asked for. */
  readonly proposal: FilingText | null;
}

export function allocate(
  tariff: Tariff,
  file: DeterminantsFile,
  question: Checked<AllocationQuestion>,
  { on, today }: { on: Day; today: Day },
): Allocation {
  const { amount, method, revenueSensitive: percent, decimals = 5, without = [] } = question;
  checkWithout(tariff, without);

  const evidence = new Evidence(tariff);
  const year = new Year(evidence, without);
  const basis = question.proposal && proposalBasis(tariff, question.proposal, on, today);
  const carriers = new Map<string, Charge>();
  const weights = classVolumes(tariff, file, question, on).flatMap((volumes) => {
    const { code, options } = volumes;
    const charges = chargesWith(tariff, code, on, options);
    if (!charges.some(isBilled)) throw noRates(tariff, [code], on);
    const own = basis?.own.filter((setting) => setting.code === code) ?? [];
    const held = own.find(({ isDefault }) => isDefault) ?? own[0];
    const onGas = charges.filter(({ per }) => per === volumes.unit);
    const carrier = onGas.find(({ charge }) => charge === held?.charge.charge) ?? carrierCharge(onGas);
    if (!carrier || volumes.therms === '0') {
      evidence.warn(
        'no-share',
        `Class ${code} gets no share, since it has no ${carrier ? UNITS[volumes.unit].many : `charge ${aUnit(volumes.unit)}`}.`,
      );
    }
    if (!carrier) return [];
    if (carrier.blocksFrom) evidence.use(carrier.blocksFrom, carrier.charge, on);
    carriers.set(code, carrier);
    const weighed = weighClass(tariff, on, method, volumes, carrier, year);
    if (!held || held.isDefault) return weighed;
    evidence.warn(
      'no-share',
      say`Class ${code} gets no share, since it pays ${the.component(held.component)} only under an option.`,
    );
    return withNoTherms(weighed);
  });
  if (weights.every((each) => onUsage(each).isZero())) {
    throw new RatebookError('no-basis', 'None of these classes has usage that a rate could be charged on.');
  }

  if (basis) year.refusePartialWeights();
  const result = spread(amount, percent, weights, decimals);
  const grossedUp = toMoney(grossUp(amount, percent));
  const figures = { on, method, amount: toMoney(new Exact(amount)), revenueSensitive: percent, grossedUp, ...result };
  const proposal = basis && proposeAllocation({ tariff, evidence, carriers, without }, figures, basis);
  return {
    ...answerOf(tariff),
    ...year.conclude(question.strict),
    ...figures,
    leftOver: subtractFigures(grossedUp, result.collected),
    proposal: proposal ?? null,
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
    return allocate(...(await openVolumes(question, books)), question, { on: question.on ?? today, today });
  },
});
