import type { Change } from '../../../../events/filings/change';
import { figureOfBlock, fitsBlocks } from '../../../../events/filings/change-values';
import type { Kind } from '../../../../events/filings/kinds';
import type { MistakeCode } from '../../../../events/filings/mistakes';
import { addDays } from '../../../../events/values/calendar';
import { Exact, type Figure, isFigure, isZero } from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { type Part, toPart, rateOfPart } from '../../../../projections/timeline/charges';
import { amortizedComponents, type ChangeInClass, type Doubts } from './change-in-class';

/** A margin or a gas cost seldom moves by more than these factors. Adjustments swing far wider, and change sign. */
const STEADY_FACTOR = 5;
export const SLIPPED_FACTOR = 8;
/** An adjustment that changes sign is suspect only if its size stays within this factor. */
const LIKE_FACTOR = 3;
/** An adjustment's swing matters once it is this share of the rate. */
const MATERIAL_SHARE = '0.02';
/** In a reported history, monthly adjustments swing widely as a matter of course, so it takes this share. */
const REPORTED_SHARE = '0.25';

export const isNonZero = (value: unknown): value is Figure => isFigure(value) && !isZero(value);

/** Whether the larger figure is this many times the smaller or more, whatever their signs. */
export function areApart(a: Figure, b: Figure, factor: number): boolean {
  const [one, other] = [new Exact(a).abs(), new Exact(b).abs()];
  return one.gte(other.times(factor)) || other.gte(one.times(factor));
}

function outweighs(figure: Figure, rate: Figure | undefined): boolean {
  return isNonZero(rate) && new Exact(figure).abs().gt(new Exact(rate).abs().times(2));
}

const digits = (figure: Figure): string => figure.replace(/\D/g, '').replace(/^0+|0+$/g, '');

const AMORTIZATIONS: readonly Kind[] = ['deferral-amortization', 'edit-amortization', 'cat-deferral'];

/**
 * Whether the component, or a part of it, amortizes an amount that the filing gives: in the terms of an account, or as
 * the rate's `reason`.
 */
function followsBalance({ dated, now, isOwn }: ChangeInClass, part: Part): boolean {
  const parts = [part, ...now.inner.filter((it) => it.dated.change.within === part.component)];
  const isExplained = ({ reason, kind }: Change): boolean => reason !== undefined && AMORTIZATIONS.includes(kind);
  const components = amortizedComponents(dated.commit.changes);
  return parts.some((it) => (isOwn(it) && isExplained(it.dated.change)) || components.includes(it.component));
}

/**
 * Whether the filing prints a total that includes this part. A typing error in the part would have failed the check of
 * that total.
 */
function isProved({ code, dated: { commit, change }, now }: ChangeInClass, part: Part): boolean {
  const { printed, effective } = commit.opening;
  if (change.when || change.months || now.parts.length < 2 || !now.parts.includes(part)) return false;
  const totals = printed.filter((it) => it.class === code && it.charge === now.charge && !it.options);
  return totals.some(({ on = effective }) => on === (change.effective ?? effective));
}

function suspicion(made: ChangeInClass, part: Part, was: Figure, is: Figure): MistakeCode | undefined {
  const { tariff, dated, now } = made;
  const changesSign = was.startsWith('-') !== is.startsWith('-');
  if (tariff.component(part.component).role === 'margin' || made.isGasCost(part)) {
    return changesSign ? 'lost-sign' : areApart(was, is, STEADY_FACTOR) ? 'slipped-decimal' : undefined;
  }
  const isLostSign = changesSign && !areApart(was, is, LIKE_FACTOR);
  if ((!isLostSign && !areApart(was, is, SLIPPED_FACTOR)) || isProved(made, part)) return undefined;
  // The move is measured against all that the class paid for each unit on the day before, in any charge.
  const charges = made.everyCharge(addDays(dated.start, -1)).filter(({ per }) => per === now.per);
  const whole = Exact.sum(0, ...charges.map(({ blocks }) => blocks[0]?.rate).filter(isNonZero)).abs();
  const movesBy = (share: string): boolean => new Exact(is).minus(was).abs().gte(whole.times(share));
  const sameDigits = digits(was) === digits(is);
  // Among a filing's many small rates, one or two digits come again by chance.
  const isRetyped = sameDigits && digits(is).length > 2;
  // A rate for a new balance may differ from the old rate by any amount, so it is suspect only if it has the old rate's
  // digits.
  if (!isRetyped && !(sameDigits && movesBy(MATERIAL_SHARE)) && followsBalance(made, part)) return undefined;
  const isSuspect =
    dated.change.basis === 'reported'
      ? movesBy(isRetyped ? MATERIAL_SHARE : REPORTED_SHARE)
      : isLostSign || sameDigits || movesBy(MATERIAL_SHARE);
  return isSuspect ? (isLostSign ? 'lost-sign' : 'slipped-decimal') : undefined;
}

/** A figure so far from the one that it renews that it looks mistyped. Only a part's first such block is named. */
export function* suspectFigures(made: ChangeInClass): Doubts {
  const { now, dayBefore, code, dated, isOwn } = made;
  if (dayBefore.parts.length > 0 && dayBefore.per !== now.per) return;
  const isAdded = !dated.change.restates && !now.parts.every(isOwn);
  for (const part of made.parts) {
    const previous = made.predecessor(part.component);
    const old = previous && toPart(previous, code, part.component).value;
    // Once the blocks are redrawn, only the first is still like for like.
    for (const block of !old || fitsBlocks(old, now.blocks.length) ? now.blocks.keys() : [0]) {
      const [was, is] = [old && figureOfBlock(old, block), rateOfPart(part, block, now.blocks.length)];
      if (!isNonZero(is)) continue;
      // With nothing to compare it to, an amount that outweighs the whole rate may be cents typed as dollars.
      const isOutsized = !isNonZero(was) && isAdded && outweighs(is, dayBefore.blocks[block]?.rate);
      const doubt = isOutsized ? 'slipped-decimal' : isNonZero(was) && suspicion(made, part, was, is);
      if (!doubt) continue;
      const inBlock = now.blocks.length > 1 && typeof part.value !== 'string' ? `, block ${block + 1},` : '';
      const move = isOutsized ? `is ${is}, over twice the whole rate before` : `goes from ${was} to ${is}`;
      const question = doubt === 'lost-sign' ? 'Is a sign lost?' : 'Has the decimal point slipped?';
      yield [doubt, say`${the.component(part.component)} of ${the.id(now.charge)}${inBlock} ${move}. ${question}`];
      break;
    }
  }
}
