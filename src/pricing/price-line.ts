import { type DemandPer, DEMANDS } from '../../events/filings/kinds';
import { RatebookError } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import { convert, isUnit, shownQuantity, type Unit } from '../../events/values/units';
import { mention, say, the } from '../../events/values/wording';
import type { Calculation, Share } from './calculation';
import { amountOf, type BillLine, priced } from './line';
import type { PlannedLine, Quantity, Usage } from './plan';

const NONE = new Exact(0);

/** What lies between the block's bounds, once they are multiplied by `scale`. */
export function inBlock(amount: Exact, { above, upTo }: Pick<PlannedLine, 'above' | 'upTo'>, scale = 1): Exact {
  const floor = above === '0' ? undefined : new Exact(above).times(scale);
  if (amount.lte(floor ?? 0)) return NONE;
  const ceiling = upTo === null ? amount : new Exact(upTo).times(scale);
  const capped = ceiling.lt(amount) ? ceiling : amount;
  return floor ? capped.minus(floor) : capped;
}

function givenDemand({ code, charge }: PlannedLine, per: DemandPer, usage: Usage): Figure {
  const field = DEMANDS[per];
  const demand = usage[field];
  if (demand !== undefined) return demand;
  const message = say`The ${the.id(charge)} charge of ${code} is billed on the ${field.toUpperCase()}, and none was given. Give ${mention(field)}, or leave the charge out.`;
  throw new RatebookError('needs-demand', message, { field });
}

/** The usage in the line's own unit, and the run's share of it. A share that is rounded is already taken. */
function usedBy(
  { unit, split, days, usageShare }: PlannedLine,
  per: Unit,
  usage: Usage,
): { used: Figure; share: Share } {
  const whole = convert(usage.therms, unit, per);
  if (!split) return { used: whole, share: usageShare };
  const roundedPart = (left: Exact, length: number): Exact =>
    Exact.min(left, new Exact(whole).times(length).div(usageShare.over).toDecimalPlaces(split.decimals));
  const left = split.before.reduce((rest, length) => rest.minus(roundedPart(rest, length)), new Exact(whole));
  const isLast = split.before.reduce((sum, length) => sum + length, days) === usageShare.over;
  return { used: (isLast ? left : roundedPart(left, days)).toFixed(), share: { times: 1, over: 1 } };
}

const boundsShare = ({ blocksPer, days, monthShare }: PlannedLine): Share =>
  blocksPer === 'day' ? { times: days, over: 1 } : monthShare;

export function quantityOf(line: PlannedLine, usage: Usage): Quantity {
  const { per, days, monthShare } = line;
  if (isUnit(per)) {
    const { used, share } = usedBy(line, per, usage);
    const bounds = boundsShare(line);
    if (share.times === share.over && bounds.times === bounds.over)
      return { scaled: inBlock(new Exact(used), line), over: 1 };
    const scaled = inBlock(new Exact(used).times(share.times * bounds.over), line, bounds.times * share.over);
    return { scaled, over: share.over * bounds.over };
  }
  switch (per) {
    case 'month':
      return { scaled: new Exact(monthShare.times), over: monthShare.over };
    case 'day':
      return { scaled: new Exact(days), over: 1 };
    case 'mddv':
    case 'mhdv':
      return {
        scaled: inBlock(new Exact(givenDemand(line, per, usage)), line).times(monthShare.times),
        over: monthShare.over,
      };
    case 'mddv-day':
      return { scaled: inBlock(new Exact(givenDemand(line, per, usage)), line).times(days), over: 1 };
  }
}

function calculation(line: PlannedLine, usage: Usage): Calculation {
  const { per, days, upTo, monthShare: months } = line;
  if (per === 'month') return { type: 'months', months };
  if (per === 'day') return { type: 'days', days };
  const isDaily = isUnit(per) ? line.blocksPer === 'day' : per === 'mddv-day';
  const span = { above: line.block > 1 ? line.above : null, upTo, days: isDaily ? days : null, months };
  if (!isUnit(per)) return { type: 'demand', demand: DEMANDS[per], quantity: givenDemand(line, per, usage), ...span };
  const quantity = shownQuantity(convert(usage.therms, line.unit, per));
  const rounded = line.split ? shownQuantity(usedBy(line, per, usage).used) : null;
  return { type: 'usage', quantity, unit: per, share: line.usageShare, rounded, ...span };
}

/** Gives no line for a block past the first that the usage doesn't reach. A bare line has no quantity. */
export function priceLine(line: PlannedLine, usage: Usage, isBare = false): BillLine[] {
  const { scaled, over } = quantityOf(line, usage);
  if (line.block > 1 && scaled.isZero()) return [];
  if (line.refusal !== undefined) throw new RatebookError('unknown-rate', line.refusal);
  const { code, charge, block, firstDay, lastDay, per, rate, sources } = line;
  const figures = isBare ? { quantity: '', rate, amount: amountOf(scaled, over, rate) } : priced(scaled, over, rate);
  return [
    { class: code, charge, block, firstDay, lastDay, per, ...figures, calculation: calculation(line, usage), sources },
  ];
}
