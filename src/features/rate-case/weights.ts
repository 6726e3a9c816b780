import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum, UNKNOWN } from '../../../events/values/figure';
import { labelled } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { convert, isUnit, type Unit, UNITS } from '../../../events/values/units';
import { mention, say, the } from '../../../events/values/wording';
import { UNITEMIZED } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { onUsage, type Weights } from './spread';
import { perTherm, thermsByBlock, type Volumes, volumesFault } from './volumes';
import { type ChargeYear, seasonsOn, Year } from './year';

const METHODS = ['equal-cent', 'equal-margin', 'equal-revenue'] as const;
export type Method = (typeof METHODS)[number];

export const methodForm = labelled('Method', oneOf('a method', METHODS), {
  choiceNames: {
    '': 'The usual one',
    'equal-cent': 'The same rate for all',
    'equal-margin': 'An equal percent of margin',
    'equal-revenue': 'An equal percent of revenue',
  },
});

/** The charge on usage that takes the new rate: one that every customer pays, and then the one with the most blocks. */
export function carrierCharge(charges: readonly Charge[]): Charge | undefined {
  const isElected = ({ parts }: Charge): number => Number(parts.every(({ dated }) => dated.change.when));
  return perTherm(charges).sort((a, b) => isElected(a) - isElected(b) || b.blocks.length - a.blocks.length)[0];
}

/** What a block of a charge counts for: the sum of the rates of the components that count. */
function weigher(on: Day, code: string, counts: (part: Part) => boolean): (charge: ChargeYear, block: number) => Exact {
  return ({ charge, per, parts, blocks }, block) => {
    const rates = parts.filter(counts).map((part) => rateOfPart(part, blocks.length > 1 ? block : 0, blocks.length));
    const isSum = parts.some((part) => part.component === UNITEMIZED && !counts(part));
    if (per && !isSum && !rates.includes(UNKNOWN)) return exactSum(rates);
    const message = isSum
      ? say`The ${the.id(charge)} rate of class ${code} on ${the.day(on)} is on record only as a total, so its margin is unknown.`
      : say`The ${the.id(charge)} rate of class ${code} is not on record for ${the.day(on)}. To weigh the rest, give ${mention('without', charge)}.`;
    throw new RatebookError('unknown-rate', message);
  };
}

export function weighClass(
  tariff: Tariff,
  on: Day,
  method: Method,
  volumes: Volumes,
  carrier: Charge,
  year: Year,
  { restsOnWeighedOnly = false } = {},
): Weights {
  const { code } = volumes;
  const byBlock = thermsByBlock(volumes, seasonsOn(tariff, on, volumes));
  const isSplit = byBlock?.length === carrier.blocks.length;
  if (!isSplit && method !== 'equal-cent') {
    throw volumesFault(
      volumes,
      say`needs its ${UNITS[volumes.unit].many} by the blocks of its ${the.id(carrier.charge)} charge, and no others.`,
    );
  }
  // One rate for all blocks needs no split, so a class's total stands under its first.
  const therms = isSplit ? byBlock : [new Exact(volumes.therms)];
  const counts = ({ component, dated }: Part): boolean =>
    method === 'equal-revenue' || tariff.roleFrom(component, dated.start) === 'margin';
  const matters = ({ parts }: Charge): boolean => parts.some((part) => counts(part) || part.component === UNITEMIZED);
  const charges =
    method === 'equal-cent'
      ? []
      : year.charges(tariff, on, volumes, {
          matters,
          restsOn: restsOnWeighedOnly && method === 'equal-margin' ? counts : undefined,
        });
  const weigh = weigher(on, code, counts);
  const usage = charges.filter(({ per }) => isUnit(per));
  const perUnit = (charge: ChargeYear, at: number): Exact =>
    weigh(charge, at)
      .times(charge.share)
      .times(convert('1', volumes.unit, charge.per as Unit));
  const blocks = carrier.blocks.map(({ upTo }, at) => ({
    upTo,
    therms: therms[at] ?? new Exact(0),
    weight: method === 'equal-cent' ? new Exact(1) : exactSum(usage.map((charge) => perUnit(charge, at))),
  }));
  const fixed = charges
    .filter((charge) => !usage.includes(charge))
    .flatMap((charge) => charge.blocks.map((_, at) => weigh(charge, at).times(charge.quantities?.[at] ?? 0)));
  const weights = { code, blocks, fixed: exactSum(fixed) };
  if (volumes.therms === '0' || onUsage(weights).gt(0)) return weights;
  const hint =
    method === 'equal-margin'
      ? say` A filing names the margin with ${{ ...the.key('role'), text: '`role: margin`' }} under ${the.key('components')}.`
      : '';
  throw new RatebookError(
    'no-basis',
    say`Class ${code} has no ${method.slice(6)} on its ${UNITS[volumes.unit].many} on ${the.day(on)}.${hint}`,
  );
}
