import type { Day } from '../events/calendar';
import { figureOfBlock, fitsBlocks } from '../events/change-values';
import { sameFigure, subtractFigures, UNKNOWN } from '../events/figure';
import type { PrintedTotal } from '../events/filing';
import { chargeOn, isBilled } from './charges';
import { chooseOptions, classOn, optionsThatApply } from './classes';
import type { Tariff } from './tariff';

export interface PrintedDifference {
  readonly reason: string;
  /** Counts from 1. Only where the charge has several. */
  readonly block?: number;
}

/** How a total that a filing prints differs from the sum of the components, block by block. */
export function printedDifferences(tariff: Tariff, printed: PrintedTotal, filingDate: Day): PrintedDifference[] {
  const { class: code, charge: name, total, on = filingDate } = printed;
  const rateClass = classOn(tariff, code, on);
  const options = { ...chooseOptions(rateClass), ...optionsThatApply(rateClass, printed.options) };
  const charge = chargeOn(tariff, code, name, on, options);
  if (!charge || !isBilled(charge)) return [{ reason: `${code} has no ${name} charge on ${on} with these options.` }];
  const { blocks } = charge;
  if (!fitsBlocks(total, blocks.length)) {
    return [{ reason: `${total.length} totals are printed, but ${code} ${name} has ${blocks.length} on ${on}.` }];
  }
  return blocks.flatMap(({ rate }, index) => {
    const figure = figureOfBlock(total, index) ?? UNKNOWN;
    if (sameFigure(figure, rate)) return [];
    const block = blocks.length > 1 ? index + 1 : undefined;
    const subject = `${code} ${name}${block === undefined ? '' : ` block ${block}`} on ${on} is printed as ${figure}`;
    if (rate === UNKNOWN) return [{ block, reason: `${subject}, but a component is unknown.` }];
    return [
      {
        block,
        reason: `${subject}, but its components add up to ${rate}, a difference of ${subtractFigures(figure, rate)}.`,
      },
    ];
  });
}
