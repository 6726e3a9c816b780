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
import { badInput, carrierCharge, type ChargeYear, marginRate, MONTHS_A_YEAR } from '../rate-case';
import type { CaseInputs, ClassDesign } from './inputs';
import { type PresentClass, weighPresent } from './present';
import type { DesignedRate } from './report';

/** One block of a charge in one of its seasons, with its billing units in a year. */
interface Priced {
  readonly charge: ChargeYear;
  readonly at: number;
  readonly quantity: Exact;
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

/**
 * The blocks whose rates are solved for the target: those of the margin on usage, or in a class with no usage, those of
 * a fixed charge that the design does not set. A block's `weight` is the size of its move relative to the other blocks,
 * and is the same in each season.
 */
function solvedBlocks(present: PresentClass, design: ClassDesign): (Priced & { weight: Exact })[] {
  const { blocks: moves = 'proportional', ...set } = design;
  const { volumes, charges } = present;
  const [carrier, one] = [carrierCharge(charges), new Exact(1)];
  if (!carrier || volumes.therms === '0') {
    const open = charges.filter(({ charge, per }) => !(charge in set) && (per === 'month' || per === 'day'));
    const fixed = open.find(({ quantities }) => quantities?.[0]?.gt(0));
    return blocksNamed(present, fixed?.charge).map((block) => ({ ...block, weight: one }));
  }
  const isEven = moves !== 'proportional' || carrier.blocks.length === 1;
  const { blocks } = weighPresent(present, isEven ? 'equal-cent' : 'equal-margin');
  const size = convert(volumes.therms, volumes.unit, carrier.per as Unit);
  const seasons = charges.filter(({ charge }) => charge === carrier.charge && !(charge in set));
  return seasons.flatMap((charge) =>
    charge.blocks.map((_, at) => {
      // When all blocks move alike, the usage need not be split by block, so the class's total is put in the first
      // block.
      const quantity = charge.quantities?.[at] ?? charge.share.times(at === 0 ? size : 0).toDecimalPlaces(6);
      return { charge, at, quantity, weight: blocks[at]?.weight ?? one };
    }),
  );
}

/** How far the adjustments that count toward the target move the rate on the first day. */
function offset({ tariff, code, volumes }: PresentClass, { charge, at }: Move, inputs: CaseInputs): Figure {
  const rates = (side?: Charge): Figure[] =>
    (side?.parts ?? []).flatMap((it) =>
      inputs['net-of'].includes(it.component) ? rateOfPart(it, at, charge.blocks.length) : [],
    );
  const [move = UNKNOWN, ...others] = charge.months.map((month) => {
    const then = chargeOn(tariff, code, charge.charge, inputs.effective, volumes.options, month);
    return subtractFigures(addFigures(['0', ...rates(then)]), addFigures(['0', ...rates(charge)]));
  });
  if (move !== UNKNOWN && others.every((other) => sameFigure(other, move))) return move;
  throw badInput`A rate in ${the.key('net-of')} is not on record for class ${code}, or changes with the season.`;
}

/** The charges that are set collect what they do, and one charge is solved for the rest of the target. */
export function designClass(
  present: PresentClass,
  target: Exact,
  design: ClassDesign,
  inputs: CaseInputs,
): DesignedRate[] {
  const { tariff, code } = present;
  const set = Object.entries(design).flatMap(([name, rate]) =>
    name === 'blocks' ? [] : setCharge(present, name, rate),
  );
  const rest = target.minus(exactSum(set.map(({ quantity, change }) => quantity.times(change))));
  const open = solvedBlocks(present, design);
  const whole = exactSum(open.map(({ quantity, weight }) => quantity.times(weight)));
  if (whole.isZero() && !isZero(toMoney(rest)))
    throw badInput`Class ${code} has no charge left that could collect ${grouped(toMoney(rest))} of its target. Leave its charge on usage out of the design.`;
  const solved = (whole.isZero() ? [] : open).map(({ weight, ...block }): Move => {
    const decimals = block.charge.per === 'month' ? 2 : inputs.decimals;
    return { ...block, how: 'solved', change: toFigure(rest.times(weight).div(whole), decimals) };
  });
  return [...set, ...solved].map((move) => {
    const { charge: season, at, quantity, change, how } = move;
    const { charge, per = UNKNOWN, blocks, months } = season;
    const marginChange = how === 'solved' ? subtractFigures(change, offset(present, move, inputs)) : change;
    const before = marginRate(tariff, season, at);
    const after = addFigures([before, marginChange]);
    if (after.startsWith('-'))
      throw badInput`The ${the.id(charge)} margin of class ${code} would be ${after}. Give the class more, or set lower charges.`;
    const place = { class: code, charge, per, block: at + 1, upTo: blocks[at]?.upTo ?? null };
    const year = { quantity: quantity.toFixed(), collected: toMoney(quantity.times(change)) };
    return {
      ...place,
      ...(months.length < MONTHS_A_YEAR && { months }),
      how,
      ...year,
      before,
      after,
      marginChange,
      change,
    };
  });
}
