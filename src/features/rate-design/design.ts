import {
  addFigures,
  Exact,
  type Figure,
  isZero,
  subtractFigures,
  exactSum,
  toMoney,
  UNKNOWN,
} from '../../../events/values/figure';
import { didYouMean } from '../../../events/values/suggest';
import { grouped } from '../../../events/values/text';
import { convert, type Unit } from '../../../events/values/units';
import { say, the } from '../../../events/values/wording';
import { type Charge, chargeOn, rateOfPart } from '../../../projections/timeline/charges';
import { spread, type Weights } from '../rate-case';
import type { CaseInputs, ClassDesign } from './inputs';
import { marginRate, type PresentClass } from './present';
import type { DesignedRate } from './report';
import { refuse } from './targets';

type Move = Pick<DesignedRate, 'how' | 'change'> & {
  readonly charge: Charge;
  readonly at: number;
  readonly quantity: Exact;
};

const yearlyChange = (moves: readonly Move[]): Exact =>
  exactSum(moves.map(({ quantity, change }) => quantity.times(change)));

function setCharge({ code, charges }: PresentClass, name: string, rate: Figure): Move[] {
  const charge = charges.find((each) => each.charge === name);
  if (!charge?.quantities) {
    const hint = didYouMean(
      name,
      charges.map((each) => each.charge),
    );
    throw refuse(
      say`${the.key('design')} sets ${name}, which is no charge of class ${code} that has a margin and determinants.${hint}`,
    );
  }
  return charge.quantities.map((quantity, at) => {
    const change = subtractFigures(rate, charge.blocks[at]?.rate ?? UNKNOWN);
    if (change === UNKNOWN) throw refuse(say`The present ${the.id(name)} charge of class ${code} is not on record.`);
    return { charge, at, quantity, change, how: 'set' };
  });
}

/** What is solved: the margin on usage, or in a class that has no usage, a fixed charge that the design leaves open. */
function solvedCharge(
  present: PresentClass,
  { blocks = 'proportional', ...set }: ClassDesign,
): [Charge, Weights['blocks']] | [] {
  const { carrier, volumes, charges } = present;
  if (carrier && volumes.therms !== '0') {
    const isEven = blocks !== 'proportional' || carrier.blocks.length === 1;
    const size = convert('1', volumes.unit, carrier.per as Unit);
    const weights = present.weigh(isEven ? 'equal-cent' : 'equal-margin').blocks;
    return carrier.charge in set
      ? []
      : [carrier, weights.map((block) => ({ ...block, therms: block.therms.times(size) }))];
  }
  const fixed = charges.find(
    ({ charge, per, quantities }) => !(charge in set) && ['month', 'day'].includes(per ?? '') && quantities?.[0]?.gt(0),
  );
  return fixed ? [fixed, [{ upTo: null, therms: fixed.quantities?.[0] as Exact, weight: new Exact(1) }]] : [];
}

/** How far the adjustments that count toward the target move the rate on the first day. */
function offset({ tariff, code, volumes }: PresentClass, { charge, at }: Move, inputs: CaseInputs): Figure {
  const sum = (side: Charge | undefined): Figure =>
    addFigures([
      '0',
      ...(side?.parts ?? []).flatMap((part) =>
        inputs['net-of'].includes(part.component) ? rateOfPart(part, at, charge.blocks.length) : [],
      ),
    ]);
  return subtractFigures(sum(chargeOn(tariff, code, charge.charge, inputs.effective, volumes.options)), sum(charge));
}

/** The charges that are set collect what they do, and one charge is solved for the rest of the target. */
export function designClass(
  present: PresentClass,
  target: Exact,
  design: ClassDesign,
  inputs: CaseInputs,
): DesignedRate[] {
  const { tariff, code } = present;
  const moves = Object.entries(design).flatMap(([name, rate]) =>
    name === 'blocks' ? [] : setCharge(present, name, rate),
  );
  const rest = target.minus(yearlyChange(moves));
  const [charge, blocks] = solvedCharge(present, design);
  if (charge && blocks) {
    const decimals = charge.per === 'month' ? 2 : inputs.decimals;
    const { rates } = spread(rest.toFixed(), '0', [{ code, blocks, fixed: new Exact(0) }], decimals);
    moves.push(
      ...rates.map(({ therms, rate }, at): Move => ({
        charge,
        at,
        quantity: new Exact(therms),
        change: rate,
        how: 'solved',
      })),
    );
  } else if (!isZero(toMoney(rest))) {
    throw refuse(
      `Class ${code} has no charge left that could collect ${grouped(toMoney(rest))} of its target. Leave its charge on usage out of the design.`,
    );
  }
  return moves.map((move) => {
    const { charge: own, at, quantity, change, how } = move;
    const marginChange = how === 'solved' ? subtractFigures(change, offset(present, move, inputs)) : change;
    const before = marginRate(tariff, own, at);
    const after = addFigures([before, marginChange]);
    if (marginChange === UNKNOWN) throw refuse(say`A rate in ${the.key('net-of')} is not on record for class ${code}.`);
    if (after.startsWith('-'))
      throw refuse(
        say`The ${the.id(own.charge)} margin of class ${code} would be ${after}. Give the class more, or set lower charges.`,
      );
    const place = {
      class: code,
      charge: own.charge,
      per: own.per ?? UNKNOWN,
      block: at + 1,
      upTo: own.blocks[at]?.upTo ?? null,
    };
    return {
      ...place,
      how,
      quantity: quantity.toFixed(),
      before,
      after,
      marginChange,
      change,
      collected: toMoney(quantity.times(change)),
    };
  });
}
