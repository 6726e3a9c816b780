import { RatebookError } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import { mention, say } from '../../events/values/wording';
import { type BillLine, priced } from './line';
import type { PlannedLine, Quantity, Share, Usage } from './plan';

/** What lies between the block's bounds, once they are multiplied by `scale`. */
export function inBlock(amount: Exact, { above, upTo }: Pick<PlannedLine, 'above' | 'upTo'>, scale = 1): Exact {
  const capped = upTo === null ? amount : Exact.min(amount, new Exact(upTo).times(scale));
  return Exact.max(0, capped.minus(new Exact(above).times(scale)));
}

function demandOf({ code, charge, per }: PlannedLine, usage: Usage): Figure {
  const demand = per === 'mddv' ? usage.mddv : usage.mhdv;
  if (demand !== undefined) return demand;
  const message = say`The ${charge} charge of ${code} is billed on the ${per.toUpperCase()}, and none was given. Give ${mention(per)}, or leave the charge out.`;
  throw new RatebookError('needs-demand', message, { field: per });
}

export function quantityOf(line: PlannedLine, usage: Usage): Quantity {
  const { usageShare, monthShare: month } = line;
  switch (line.per) {
    case 'month':
      return { scaled: new Exact(month.times), over: month.over };
    case 'day':
      return { scaled: new Exact(line.days), over: 1 };
    case 'mddv':
    case 'mhdv':
      return { scaled: inBlock(new Exact(demandOf(line, usage)), line).times(month.times), over: month.over };
    case 'therm': {
      const used = new Exact(usage.therms).times(usageShare.times * month.over);
      return { scaled: inBlock(used, line, month.times * usageShare.over), over: usageShare.over * month.over };
    }
  }
}

function times({ times: top, over }: Share): string {
  return top === over ? '' : ` × ${top}/${over}`;
}

function workingOf(line: PlannedLine, usage: Usage): string {
  const { per, above, upTo, monthShare } = line;
  if (per === 'month') return `1 month${times(monthShare)}`;
  if (per === 'day') return `${line.days} days`;
  const bounds = [line.block > 1 && `above ${above}`, upTo !== null && `up to ${upTo}`].filter(Boolean).join(' and ');
  if (per === 'therm') {
    return `${usage.therms} therms${times(line.usageShare)}${bounds && `, ${bounds}${times(monthShare)}`}`;
  }
  return `${per.toUpperCase()} ${demandOf(line, usage)}${bounds && `, ${bounds},`}${times(monthShare)}`;
}

/** Gives no line for a block past the first that the usage doesn't reach. */
export function priceLine(line: PlannedLine, usage: Usage): BillLine[] {
  const { scaled, over } = quantityOf(line, usage);
  if (line.block > 1 && scaled.isZero()) return [];
  const { code, charge, block, firstDay, lastDay, per, rate, sources } = line;
  const working = workingOf(line, usage);
  return [{ class: code, charge, block, firstDay, lastDay, per, ...priced(scaled, over, rate), working, sources }];
}
