import { classesOf } from '../../../../events/filings/change-values';
import type { Book } from '../../../../projections/book';
import { isPending, type Standing } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import { distinct, type Flaw, keyOf } from './flaw';
import { unknownNames } from './names';
import { structuralFlaws } from './structure';

function classesChangedBy(standings: readonly Standing[]): Set<string> {
  return new Set(standings.flatMap(({ version }) => version.changes.flatMap(classesOf)));
}

function flawsOf(tariff: Tariff, standings: readonly Standing[]): Flaw[] {
  const known = new Set(tariff.classCodes());
  const codes = [...classesChangedBy(standings)].filter((code) => known.has(code));
  return [...standings.flatMap((standing) => unknownNames(tariff, standing)), ...structuralFlaws(tariff, codes)];
}

/**
 * Whatever in the book has no class, unit or blocks to stand on. Approved filings must stand without any proposal.
 * A proposal may stand on the approved filings alone or on the other proposals too, so rival proposals can coexist.
 */
function unresolvedReferences(book: Book): Flaw[] {
  const approved = new Tariff(book);
  const flaws = flawsOf(approved, approved.filings());

  const everything = approved.seenAs({ includeProposed: true });
  const proposals = everything.filings().filter(({ status }) => isPending(status));
  const together = flawsOf(everything, proposals);
  const place = ({ filing, path }: Flaw): string => JSON.stringify([filing, path]);
  for (const proposal of proposals) {
    const { filing } = proposal.version.opening;
    const involves = (flaw: Flaw): boolean => flaw.filing === filing || flaw.against?.filing === filing;
    const suspect = new Set(together.filter(involves).map(place));
    if (suspect.size === 0) continue;
    const alone = flawsOf(approved.seenAs({ alsoFiling: filing }), [proposal]);
    flaws.push(...alone.filter((flaw) => suspect.has(place(flaw))).map((flaw) => ({ ...flaw, proposal: filing })));
  }
  return distinct(flaws);
}

/** The unresolved references that a step would add. The book may have some already: an approval can outdate a proposal. */
export function newUnresolvedReferences(before: Book, after: Book): Flaw[] {
  const flaws = unresolvedReferences(after);
  if (flaws.length === 0) return [];
  const old = new Set(unresolvedReferences(before).map(keyOf));
  return flaws.filter((flaw) => !old.has(keyOf(flaw)));
}
