import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import {
  Exact,
  type Figure,
  MAX_DECIMALS,
  subtractFigures,
  sumOf,
  toMoney,
  UNKNOWN,
} from '../../../events/values/figure';
import { type Amount, percentage, shownAs } from '../../../events/values/forms/inputs';
import { count, figure, isoDay, oneOf } from '../../../events/values/forms/scalars';
import { Optional, Required, shape } from '../../../events/values/forms/shape';
import { convert, isUnit, type Unit } from '../../../events/values/units';
import { mention, say } from '../../../events/values/wording';
import { type Answer, answerOf } from '../../../projections/answer';
import { UNITEMIZED } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { chargesWith, noRates } from '../../../projections/timeline/coverage';
import { type Assurance, Evidence } from '../../../projections/timeline/evidence';
import { type Checked, operation } from '../../platform/operations/operation';
import { checkWithout } from '../../pricing/engine';
import type { FilingText } from '../filings';
import type { DeterminantsFile } from './determinants';
import { ProposalTerms, writeProposal } from './proposal';
import { grossUp, onUsage, spread, type Spread, type Weights } from './spread';
import { perTherm, thermsByBlock, type Volumes, volumesFault, volumesOf } from './volumes';
import { openVolumes, VolumesQuestion } from './volumes-question';
import { type ChargeYear, Year } from './year';

export const METHODS = ['equal-cent', 'equal-margin', 'equal-revenue'] as const;
export type Method = (typeof METHODS)[number];

export class AllocationQuestion extends VolumesQuestion {
  @Required(shownAs('dollars', figure), 'What to collect in a year, before the gross-up. A credit is negative.')
  readonly amount!: Amount;
  @Required(oneOf('a method', METHODS), 'How it is shared out.') readonly method!: Method;
  @Required(percentage, 'The costs that are a share of revenue, such as franchise fees; 0 for none.')
  readonly revenueSensitive!: Amount;
  @Optional(isoDay, 'The day whose rates weigh the classes. By default, today.') readonly on?: Day;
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

/** The charge on usage that takes the new rate: one that every customer pays, and then the one with the most blocks. */
function carrierOf(charges: readonly Charge[]): Charge | undefined {
  const isElected = ({ parts }: Charge): number => Number(parts.every(({ dated }) => dated.change.when));
  return perTherm(charges).sort((a, b) => isElected(a) - isElected(b) || b.blocks.length - a.blocks.length)[0];
}

function weigher(tariff: Tariff, on: Day, method: Method, code: string): (charge: ChargeYear, block: number) => Exact {
  const counts = ({ component, dated }: Part): boolean =>
    method === 'equal-revenue' || tariff.roleFrom(component, dated.start) === 'margin';
  return ({ charge, per, parts, blocks }, block) => {
    const rates = parts.filter(counts).map((part) => rateOfPart(part, blocks.length > 1 ? block : 0, blocks.length));
    const isSum = parts.some((part) => part.component === UNITEMIZED && !counts(part));
    if (per && !isSum && !rates.includes(UNKNOWN)) return sumOf(rates);
    const message = isSum
      ? `The ${charge} rate of class ${code} on ${on} is on record only as a total, so its margin is unknown.`
      : say`The ${charge} rate of class ${code} is not on record for ${on}. To weigh the rest, give ${mention('without', charge)}.`;
    throw new RatebookError('unknown-rate', message);
  };
}

function weightsOf(tariff: Tariff, on: Day, method: Method, volumes: Volumes, carrier: Charge, year: Year): Weights {
  const { code, options } = volumes;
  const byBlock = thermsByBlock(volumes, chargesWith(tariff, code, on, options));
  const isSplit = byBlock?.length === carrier.blocks.length;
  if (!isSplit && method !== 'equal-cent') {
    throw volumesFault(volumes, `needs its therms by the blocks of its ${carrier.charge} charge, and no others.`);
  }
  // One rate for all blocks needs no split, so a class's total stands under its first.
  const therms = isSplit ? byBlock : [new Exact(volumes.therms)];
  const charges = method === 'equal-cent' ? [] : year.charges(tariff, on, volumes);
  const weigh = weigher(tariff, on, method, code);
  const usage = charges.filter(({ per }) => isUnit(per));
  const perUnit = (charge: ChargeYear, at: number): Exact =>
    weigh(charge, at).times(convert('1', volumes.unit, charge.per as Unit));
  const blocks = carrier.blocks.map(({ upTo }, at) => ({
    upTo,
    therms: therms[at] ?? new Exact(0),
    weight: method === 'equal-cent' ? new Exact(1) : sumOf(usage.map((charge) => perUnit(charge, at))),
  }));
  const fixed = charges
    .filter((charge) => !usage.includes(charge))
    .flatMap((charge) => charge.blocks.map((_, at) => weigh(charge, at).times(charge.quantities?.[at] ?? 0)));
  const weights = { code, blocks, fixed: sumOf(fixed) };
  if (volumes.therms === '0' || onUsage(weights).gt(0)) return weights;
  const hint = method === 'equal-margin' ? ' A filing names the margin with `role: margin` under `components`.' : '';
  throw new RatebookError('no-basis', `Class ${code} has no ${method.slice(6)} on its therms on ${on}.${hint}`);
}

function allocate(
  tariff: Tariff,
  file: DeterminantsFile,
  question: Checked<AllocationQuestion>,
  { on, today }: { on: Day; today: Day },
): Allocation {
  const { amount, method, revenueSensitive: percent, decimals = 5, without = [] } = question;
  checkWithout(tariff, without);

  const evidence = new Evidence(tariff);
  if (new Exact(percent).gt(0) && new Exact(percent).lt('0.1')) {
    evidence.warn('assumed', `The revenue-sensitive rate is taken as ${percent}%, not as a fraction of 1.`);
  }
  const year = new Year(evidence, without);
  const carriers = new Map<string, Charge>();
  const weights = volumesOf(tariff, file, question, on).flatMap((volumes) => {
    const { code, options } = volumes;
    const charges = chargesWith(tariff, code, on, options);
    if (!charges.some(isBilled)) throw noRates(tariff, [code], on);
    const carrier = carrierOf(charges.filter(({ per }) => per === volumes.unit));
    if (!carrier || volumes.therms === '0') {
      evidence.warn(
        'no-share',
        `Class ${code} gets no share, since it has no ${carrier ? 'therms' : 'charge a therm'}.`,
      );
    }
    if (!carrier) return [];
    if (carrier.blocksFrom) evidence.use(carrier.blocksFrom, carrier.charge, on);
    carriers.set(code, carrier);
    return weightsOf(tariff, on, method, volumes, carrier, year);
  });
  if (weights.every((each) => onUsage(each).isZero())) {
    throw new RatebookError('no-basis', 'None of these classes has therms that a rate could be charged on.');
  }

  const result = spread(amount, percent, weights, decimals);
  const grossedUp = toMoney(grossUp(amount, percent));
  const figures = { on, method, amount: toMoney(new Exact(amount)), revenueSensitive: percent, grossedUp, ...result };
  const proposal =
    question.proposal && writeProposal({ tariff, evidence, today, carriers }, figures, question.proposal);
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
  async run(question, { books, clock }): Promise<Allocation> {
    const today = clock.today();
    return allocate(...(await openVolumes(question, books)), question, { on: question.on ?? today, today });
  },
});
