import type { Day } from '../../events/values/calendar';
import { figureOfBlock, fitsBlocks } from '../../events/filings/change-values';
import { sameFigure, subtractFigures, UNKNOWN } from '../../events/values/figure';
import { say, the, type Words } from '../../events/values/wording';
import type { Filing, PrintedTotal } from '../../events/filings/filing';
import { chargeOn, isBilled } from './charges';
import { chooseOptions, classOn, optionsThatApply } from '../catalog/classes';
import type { Tariff } from '../tariff';

interface PrintedDifference {
  readonly reason: Words;
  /** Counts from 1. Only where the charge has several. */
  readonly block?: number;
}

interface PrintedMismatch extends PrintedDifference {
  readonly filing: string;
  readonly path: readonly ['printed', number];
}

/** How a total that a filing prints differs from the sum of the components, block by block. */
function printedDifferences(tariff: Tariff, printed: PrintedTotal, filingDate: Day): PrintedDifference[] {
  const { class: code, charge: name, total, on = filingDate } = printed;
  const rateClass = classOn(tariff, code, on);
  const options = { ...chooseOptions(rateClass), ...optionsThatApply(rateClass, printed.options) };
  const charge = chargeOn(tariff, code, name, on, options);
  if (!charge || !isBilled(charge))
    return [{ reason: say`${code} has no ${the.id(name)} charge on ${the.day(on)} with these options.` }];
  const { blocks } = charge;
  if (!fitsBlocks(total, blocks.length)) {
    const reason = say`${total.length} totals are printed, but ${code} ${the.id(name)} has ${blocks.length} on ${the.day(on)}.`;
    return [{ reason }];
  }
  return blocks.flatMap(({ rate }, index) => {
    const figure = figureOfBlock(total, index) ?? UNKNOWN;
    if (sameFigure(figure, rate)) return [];
    const block = blocks.length > 1 ? index + 1 : undefined;
    const subject = say`${code} ${the.id(name)}${block === undefined ? '' : ` block ${block}`} on ${the.day(on)} is printed as ${figure}`;
    const sum = say`its components add up to ${rate}, a difference of ${subtractFigures(figure, rate)}`;
    return { block, reason: say`${subject}, but ${rate === UNKNOWN ? 'a component is unknown' : sum}.` };
  });
}

/** Printed totals that differ from the sum as it was known on the filing's issue date. */
export function printedMismatches(
  tariff: Tariff,
  { filing, issued, effective, status, printed }: Filing,
): PrintedMismatch[] {
  const check = (includeProposed: boolean): PrintedMismatch[] => {
    const then = tariff.seenAs({ knownOn: issued, alsoFiling: filing, includeProposed });
    const date = then.standing(filing)?.effective ?? effective;
    return printed.flatMap((total, index) =>
      printedDifferences(then, total, date).map((found) => ({ filing, path: ['printed', index] as const, ...found })),
    );
  };
  const mismatches = check(false);
  // A proposal may print totals that count other proposals.
  return mismatches.length > 0 && status === 'proposed' && check(true).length === 0 ? [] : mismatches;
}
