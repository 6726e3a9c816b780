import type { Day } from '../events/calendar';
import { figureOfBlock, fitsBlocks } from '../events/change-values';
import { sameFigure, subtractFigures, UNKNOWN } from '../events/figure';
import type { PrintedTotal } from '../events/filing';
import { chargeOn, isBilled } from './charges';
import { chooseOptions, classOn, optionsThatApply } from './classes';
import type { Tariff } from './tariff';

/** How a total that a filing prints differs from the sum of the components, block by block. */
export function printedDifferences(tariff: Tariff, printed: PrintedTotal, filingDate: Day): string[] {
  const { class: code, charge: name, total, on = filingDate } = printed;
  const rateClass = classOn(tariff, code, on);
  const options = { ...chooseOptions(rateClass), ...optionsThatApply(rateClass, printed.options) };
  const charge = chargeOn(tariff, code, name, on, options);
  if (!charge || !isBilled(charge)) return [`${code} has no ${name} charge on ${on} with these options.`];
  const { blocks } = charge;
  if (!fitsBlocks(total, blocks.length)) {
    return [`${total.length} totals are printed, but ${code} ${name} has ${blocks.length} on ${on}.`];
  }
  return blocks.flatMap(({ rate }, index) => {
    const figure = figureOfBlock(total, index) ?? UNKNOWN;
    if (sameFigure(figure, rate)) return [];
    const subject = `${code} ${name}${blocks.length > 1 ? ` block ${index + 1}` : ''} on ${on} is printed as ${figure}`;
    if (rate === UNKNOWN) return [`${subject}, but a component is unknown.`];
    return [`${subject}, but its components add up to ${rate}, a difference of ${subtractFigures(figure, rate)}.`];
  });
}
