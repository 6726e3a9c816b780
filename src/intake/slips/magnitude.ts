import { figureOfBlock } from '../../../events/change-values';
import { Exact, type Figure, UNKNOWN } from '../../../events/figure';
import { type Part, partOf, rateOfPart } from '../../../projections/charges';
import { isGasCost, predecessor, type SlipCheck, type Step } from './step';

/** A margin or a gas cost seldom moves by more than these factors. Adjustments swing far wider, and change sign. */
const STEADY_FACTOR = 5;
const ADJUSTMENT_FACTOR = 8;
/** An adjustment's swing matters once it is this share of the rate. */
const MATERIAL_SHARE = '0.02';

const isFigure = (figure: Figure | undefined): figure is Figure =>
  figure !== undefined && figure !== UNKNOWN && !new Exact(figure).isZero();

/** How many times the larger figure is the smaller, whatever their signs. */
function factorBetween(a: Figure, b: Figure): Exact {
  const ratio = new Exact(a).div(b).abs();
  return ratio.lt(1) ? new Exact(1).div(ratio) : ratio;
}

function suspicion(step: Step, part: Part, was: Figure, is: Figure, oldRate = UNKNOWN): string | undefined {
  const steady = step.tariff.component(part.component).role === 'margin' || isGasCost(step.tariff, part);
  const factor = factorBetween(was, is);
  if (was.startsWith('-') !== is.startsWith('-') && (steady || factor.lte(2))) return 'lost-sign';
  const digits = (figure: Figure): string => figure.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  const material = !isFigure(oldRate) || new Exact(is).minus(was).div(oldRate).abs().gte(MATERIAL_SHARE);
  const slipped = steady
    ? factor.gte(STEADY_FACTOR)
    : factor.gte(ADJUSTMENT_FACTOR) && (material || digits(was) === digits(is));
  return slipped ? 'slipped-decimal' : undefined;
}

function checkBlock(step: Step, part: Part, old: Part | undefined, block: number): [string, string] | undefined {
  const { now, eve, placed } = step;
  const is = rateOfPart(part, block, now.blocks.length);
  const was = old && figureOfBlock(old.value, block);
  const oldRate = eve.blocks[block]?.rate;
  if (!isFigure(is)) return undefined;
  const subject = `${part.component} of ${now.charge}${now.blocks.length > 1 && typeof part.value !== 'string' ? `, block ${block + 1},` : ''}`;
  if (isFigure(was)) {
    const code = suspicion(step, part, was, is, oldRate);
    const question = code === 'lost-sign' ? 'Is a sign lost?' : 'Has the decimal point slipped?';
    return code === undefined ? undefined : [code, `${subject} goes from ${was} to ${is}. ${question}`];
  }
  // With nothing to compare it to, an amount that outweighs the whole rate may be cents typed as dollars.
  const outweighs = isFigure(oldRate) && new Exact(is).abs().gt(new Exact(oldRate).abs().times(2));
  if (!outweighs || placed.change.restates || now.parts.every((it) => it.placed.commit === placed.commit))
    return undefined;
  return ['slipped-decimal', `${subject} is ${is}, over twice the whole rate before. Has the decimal point slipped?`];
}

/** A figure so far from the one that it renews that it looks mistyped. */
export const suspectFigures: SlipCheck = (step) =>
  step.parts.flatMap((part) => {
    const { now, eve, code } = step;
    if (eve.parts.length > 0 && eve.per !== now.per) return [];
    const previous = predecessor(step, part.component);
    const old = previous && partOf(previous, code, part.component);
    // Once the blocks are redrawn, only the first is still like for like.
    const redrawn = old && typeof old.value !== 'string' && old.value.length !== now.blocks.length;
    for (const block of redrawn ? [0] : now.blocks.keys()) {
      const slip = checkBlock(step, part, old, block);
      if (slip) return [slip];
    }
    return [];
  });
