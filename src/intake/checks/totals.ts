import type { Filing } from '../../../events/filing';
import { type PrintedDifference, printedDifferences } from '../../../projections/printed';
import type { Tariff } from '../../../projections/tariff';
import type { Flaw } from './flaw';

type PrintedFlaw = Flaw & PrintedDifference;

/** Printed totals that differ from the sum as it was known on the filing's issue date. */
export function printedFlaws(tariff: Tariff, { filing, issued, effective, status, printed }: Filing): PrintedFlaw[] {
  const check = (includeProposed: boolean): PrintedFlaw[] => {
    const then = tariff.seenAs({ knownOn: issued, alsoFiling: filing, includeProposed });
    const date = then.book.filings.standing(filing, then.view)?.effective ?? effective;
    return printed.flatMap((total, index) =>
      printedDifferences(then, total, date).map((difference) => ({ filing, path: ['printed', index], ...difference })),
    );
  };
  const flaws = check(false);
  // A proposal may print totals that count other proposals.
  return flaws.length > 0 && status === 'proposed' && check(true).length === 0 ? [] : flaws;
}
