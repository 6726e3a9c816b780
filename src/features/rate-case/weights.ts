import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, Exact, exactSum, type Figure, UNKNOWN } from '../../../events/values/figure';
import { labelled } from '../../../events/values/forms/inputs';
import { oneOf } from '../../../events/values/forms/scalars';
import { convert, isUnit, type Unit, UNITS } from '../../../events/values/units';
import { mention, say, the } from '../../../events/values/wording';
import { UNITEMIZED } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { chargesOnUsage, thermsByBlock, type Volumes, volumesFault } from './volumes';
import { type ChargeYear, seasonsOn, type Year } from './year';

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

export const MARGIN_HINT = say` A filing names the margin with ${{ ...the.key('role'), text: '`role: margin`' }} under ${the.key('components')}.`;

/** The charge on usage that takes the new rate: one that every customer pays, and then the one with the most blocks. */
export function carrierCharge(charges: readonly Charge[]): Charge | undefined {
  const isElected = ({ parts }: Charge): number => Number(parts.every(({ dated }) => dated.change.when));
  return chargesOnUsage(charges).sort((a, b) => isElected(a) - isElected(b) || b.blocks.length - a.blocks.length)[0];
}

export const isTotalOnly = ({ parts }: Charge): boolean => parts.some(({ component }) => component === UNITEMIZED);

export const isMargin = (tariff: Tariff, { component, dated }: Part): boolean =>
  tariff.roleFrom(component, dated.start) === 'margin';

/** Whether a charge has a margin, or may have one within its total. */
export const hasMargin = (tariff: Tariff, charge: Charge): boolean =>
  isTotalOnly(charge) || charge.parts.some((part) => isMargin(tariff, part));

/** `unknown` where the rate is on record only as a total. */
export function marginRate(tariff: Tariff, charge: Charge, block: number): Figure {
  const rates = charge.parts.flatMap((it) => (isMargin(tariff, it) ? rateOfPart(it, block, charge.blocks.length) : []));
  return isTotalOnly(charge) ? UNKNOWN : addFigures(['0', ...rates]);
}

/** A class, as a method of allocation weighs it. */
export interface Weights {
  readonly code: string;
  /** The charge in whose blocks it is weighed. */
  readonly carrier: Charge;
  /** `weight` is what a therm of the block counts for: 1, its margin, or its whole rate. */
  readonly blocks: readonly { readonly therms: Exact; readonly weight: Exact }[];
  /** What its monthly, daily and demand charges count for in a year. */
  readonly fixed: Exact;
}

export const onUsage = ({ blocks }: Weights): Exact => exactSum(blocks.map((it) => it.therms.times(it.weight)));

/** A class's year at the rates of a day. */
export interface Weighed {
  readonly year: Year;
  readonly day: Day;
  readonly volumes: Volumes;
  /** Set where the answer's certainty is to rest only on the margin, if only that is weighed. */
  readonly restsOnMargin?: boolean;
}

export function weighClass({ year, day, volumes, restsOnMargin }: Weighed, carrier: Charge, method: Method): Weights {
  const [{ tariff }, { code, unit }, { many }] = [year, volumes, UNITS[volumes.unit]];
  const byBlock = thermsByBlock(volumes, seasonsOn(tariff, day, volumes));
  const isSplit = byBlock?.length === carrier.blocks.length;
  // When all blocks get one rate, the usage need not be split by block, so the class's total is put in the first block.
  const therms = isSplit ? byBlock : [new Exact(volumes.therms)];
  const blocks = (weight: (block: number) => Exact): Weights['blocks'] =>
    carrier.blocks.map((_, at) => ({ therms: therms[at] ?? new Exact(0), weight: weight(at) }));
  if (method === 'equal-cent') return { code, carrier, blocks: blocks(() => new Exact(1)), fixed: new Exact(0) };
  const unsplit = say`needs its ${many} by the blocks of its ${the.id(carrier.charge)} charge, and no others.`;
  if (!isSplit) throw volumesFault(volumes, unsplit);

  const byMargin = method === 'equal-margin';
  const charges = year.charges(volumes, day, {
    matters: (charge) => !byMargin || hasMargin(tariff, charge),
    restsOn: (part) => !(byMargin && restsOnMargin) || isMargin(tariff, part),
  });
  const weigh = (charge: Charge, block: number): Exact => {
    const at = charge.blocks.length > 1 ? block : 0;
    const rate = byMargin ? marginRate(tariff, charge, at) : (charge.blocks[at]?.rate ?? UNKNOWN);
    if (charge.per && rate !== UNKNOWN) return new Exact(rate);
    const why =
      byMargin && isTotalOnly(charge)
        ? say`on ${the.day(day)} is on record only as a total, so its margin is unknown.`
        : say`is not on record for ${the.day(day)}. To weigh the rest, give ${mention('without', charge.charge)}.`;
    throw new RatebookError('unknown-rate', say`The ${the.id(charge.charge)} rate of class ${code} ${why}`);
  };
  const usage = charges.filter(({ per }) => isUnit(per));
  const inBookUnit = ({ share, per }: ChargeYear): Exact => share.times(convert('1', unit, per as Unit));
  const byRate = blocks((at) => exactSum(usage.map((charge) => weigh(charge, at).times(inBookUnit(charge)))));
  const fixed = charges
    .filter((charge) => !usage.includes(charge))
    .flatMap((charge) => charge.blocks.map((_, at) => weigh(charge, at).times(charge.quantities?.[at] ?? 0)));
  const weights = { code, carrier, blocks: byRate, fixed: exactSum(fixed) };
  if (volumes.therms === '0' || !isUnit(carrier.per) || onUsage(weights).gt(0)) return weights;
  const message = say`Class ${code} has no ${byMargin ? 'margin' : 'revenue'} on its ${many} on ${the.day(day)}.`;
  throw new RatebookError('no-basis', say`${message}${byMargin ? MARGIN_HINT : ''}`);
}
