import {
  addFigures,
  Exact,
  exactSum,
  type Figure,
  isZero,
  sameFigure,
  subtractFigures,
  toFigure,
  toMoney,
  UNKNOWN,
} from '../../../events/values/figure';
import { didYouMean } from '../../../events/values/suggest';
import { grouped } from '../../../events/values/text';
import { convert, type Unit } from '../../../events/values/units';
import { the } from '../../../events/values/wording';
import { type Charge, chargeOn, rateOfPart } from '../../../projections/timeline/charges';
import { badInput, carrierCharge, type ChargeYear, marginRate, MONTHS_A_YEAR, weighClass } from '../rate-case';
import type { CaseInputs, ClassDesign } from './inputs';
import type { DesignedRate } from './report';
import type { PresentClass } from './targets';

/** One block of a charge in one of its seasons, with its billing units in a year. */
interface Priced {
  readonly charge: ChargeYear;
  readonly at: number;
  readonly quantity: Exact;
  /** Where the block is solved, the size of its move against the other blocks', which is the same in each season. */
  readonly weight?: Exact;
}

type Move = Priced & Pick<DesignedRate, 'how' | 'change'>;

const blocksNamed = ({ charges }: PresentClass, name?: string): Priced[] =>
  charges.flatMap((charge) =>
    charge.charge === name ? (charge.quantities ?? []).map((quantity, at) => ({ charge, at, quantity })) : [],
  );

/** The charge gets this rate in every season. */
function setCharge(present: PresentClass, name: string, rate: Figure): Move[] {
  const { code, charges } = present;
  const names = charges.map((each) => each.charge);
  if (!names.includes(name) || charges.some((each) => each.charge === name && !each.quantities))
    throw badInput`${the.key('design')} sets ${name}, which is no charge of class ${code} that has a margin and determinants.${didYouMean(name, names)}`;
  return blocksNamed(present, name).map((block) => {
    const change = subtractFigures(rate, block.charge.blocks[block.at]?.rate ?? UNKNOWN);
    if (change === UNKNOWN) throw badInput`The present ${the.id(name)} charge of class ${code} is not on record.`;
    return { ...block, change, how: 'set' };
  });
}

/** The blocks of the margin on usage, or in a class with no usage, those of a fixed charge that is not set. */
function solvedBlocks(present: PresentClass, { blocks: moves = 'proportional', ...set }: ClassDesign): Priced[] {
  const { volumes, charges } = present;
  const [carrier, open] = [carrierCharge(charges), charges.filter(({ charge }) => !(charge in set))];
  if (!carrier || volumes.therms === '0') {
    const fixed = open.find(({ per, quantities }) => (per === 'month' || per === 'day') && quantities?.[0]?.gt(0));
    return blocksNamed(present, fixed?.charge);
  }
  const isEven = moves !== 'proportional' || carrier.blocks.length === 1;
  const weights = isEven ? [] : weighClass(present, carrier, 'equal-margin').blocks;
  const size = convert(volumes.therms, volumes.unit, carrier.per as Unit);
  const seasons = open.filter(({ charge }) => charge === carrier.charge);
  return seasons.flatMap((charge) =>
    charge.blocks.map((_, at) => {
      // Blocks that move alike need no split of the usage, so the class's total may stand in the first block.
      const quantity = charge.quantities?.[at] ?? charge.share.times(at === 0 ? size : 0).toDecimalPlaces(6);
      return { charge, at, quantity, weight: weights[at]?.weight };
    }),
  );
}

/** How far the adjustments that count toward the target move the rate on the first day. */
function offset({ year, code, volumes }: PresentClass, { charge, at }: Move, inputs: CaseInputs): Figure {
  const rate = (side?: Charge): Figure => {
    const counted = side?.parts.filter(({ component }) => inputs['net-of'].includes(component)) ?? [];
    return addFigures(counted.map((part) => rateOfPart(part, at, charge.blocks.length)));
  };
  const [move = UNKNOWN, ...others] = charge.months.map((month) => {
    const then = chargeOn(year.tariff, code, charge.charge, inputs.effective, volumes.options, month);
    return subtractFigures(rate(then), rate(charge));
  });
  if (move !== UNKNOWN && others.every((other) => sameFigure(other, move))) return move;
  throw badInput`A rate in ${the.key('net-of')} is not on record for class ${code}, or changes with the season.`;
}

function designedRate(present: PresentClass, move: Move, inputs: CaseInputs): DesignedRate {
  const { charge: season, at, quantity, change, how } = move;
  const { charge, per = UNKNOWN, blocks, months } = season;
  const marginChange = how === 'solved' ? subtractFigures(change, offset(present, move, inputs)) : change;
  const before = marginRate(present.year.tariff, season, at);
  const after = addFigures([before, marginChange]);
  if (after.startsWith('-'))
    throw badInput`The ${the.id(charge)} margin of class ${present.code} would be ${after}. Give the class more, or set lower charges.`;
  const place = { class: present.code, charge, per, block: at + 1, upTo: blocks[at]?.upTo ?? null };
  const seasonal = months.length < MONTHS_A_YEAR && { months };
  const year = { quantity: quantity.toFixed(), collected: toMoney(quantity.times(change)) };
  return { ...place, ...seasonal, how, ...year, before, after, marginChange, change };
}

/** The charges that are set collect what they do, and one charge is solved for the rest of the target. */
export function designClass(
  present: PresentClass,
  target: Exact,
  design: ClassDesign,
  inputs: CaseInputs,
): DesignedRate[] {
  const { blocks, ...rates } = design;
  const set = Object.entries(rates).flatMap(([name, rate]) => setCharge(present, name, rate));
  const rest = target.minus(exactSum(set.map(({ quantity, change }) => quantity.times(change))));
  const open = solvedBlocks(present, design);
  const whole = exactSum(open.map(({ quantity, weight = 1 }) => quantity.times(weight)));
  if (whole.isZero() && !isZero(toMoney(rest)))
    throw badInput`Class ${present.code} has no charge left that could collect ${grouped(toMoney(rest))} of its target. Leave its charge on usage out of the design.`;
  const solved = (whole.isZero() ? [] : open).map(({ weight = 1, ...block }): Move => {
    const decimals = block.charge.per === 'month' ? 2 : inputs.decimals;
    return { ...block, how: 'solved', change: toFigure(rest.times(weight).div(whole), decimals) };
  });
  return [...set, ...solved].map((move) => designedRate(present, move, inputs));
}
