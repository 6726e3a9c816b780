import type { Day } from '../../events/values/calendar';
import { figureOfBlock, fitsBlocks } from '../../events/filings/change-values';
import { sameFigure, subtractFigures, UNKNOWN } from '../../events/values/figure';
import type { Filing, PrintedTotal } from '../../events/filings/filing';
import { chargeOn, isBilled } from './charges';
import { chooseOptions, classOn, optionsThatApply } from '../catalog/classes';
import type { Tariff } from '../tariff';

export interface PrintedDifference {
  readonly reason: string;
  /** Counts from 1. Only where the charge has several. */
  readonly block?: number;
}

/** How a total that a filing prints differs from the sum of the components, block by block. */
function printedDifferences(tariff: Tariff, printed: PrintedTotal, filingDate: Day): PrintedDifference[] {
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

interface PrintedMismatch extends PrintedDifference {
  readonly filing: string;
  readonly path: readonly ['printed', number];
}

/** Printed totals that differ from the sum as it was known on the filing's issue date. */
export function printedMismatches(
  tariff: Tariff,
  { filing, issued, effective, status, printed }: Filing,
): PrintedMismatch[] {
  const check = (includeProposed: boolean): PrintedMismatch[] => {
    const then = tariff.seenAs({ knownOn: issued, alsoFiling: filing, includeProposed });
    const date = then.book.filings.standing(filing, then.view)?.effective ?? effective;
    return printed.flatMap((total, index) =>
      printedDifferences(then, total, date).map((difference) => ({
        filing,
        path: ['printed', index] as const,
        ...difference,
      })),
    );
  };
  const mismatches = check(false);
  // A proposal may print totals that count other proposals.
  return mismatches.length > 0 && status === 'proposed' && check(true).length === 0 ? [] : mismatches;
}
