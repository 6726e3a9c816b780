import { classesOf } from '../../../../events/filings/change-values';
import type { Book } from '../../../../projections/book';
import { isPending, type Standing } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import { distinct, type FilingFault, keyOf } from './fault';
import { unknownNames } from './names';
import { structuralFaults } from './structure';

function classesChangedBy(standings: readonly Standing[]): Set<string> {
  return new Set(standings.flatMap(({ version }) => version.changes.flatMap(classesOf)));
}

function faultsOf(tariff: Tariff, standings: readonly Standing[]): FilingFault[] {
  const known = new Set(tariff.classCodes());
  const codes = [...classesChangedBy(standings)].filter((code) => known.has(code));
  return [...standings.flatMap((standing) => unknownNames(tariff, standing)), ...structuralFaults(tariff, codes)];
}

/**
 * Whatever in the book has no class, unit or blocks to stand on. Approved filings must stand without any proposal.
 * A proposal may stand on the approved filings alone or on the other proposals too, so rival proposals can coexist.
 */
function unresolvedReferences(book: Book): FilingFault[] {
  const approved = new Tariff(book);
  const faults = faultsOf(approved, approved.filings());

  const everything = approved.seenAs({ includeProposed: true });
  const proposals = everything.filings().filter(({ status }) => isPending(status));
  const together = faultsOf(everything, proposals);
  const place = ({ filing, path }: FilingFault): string => JSON.stringify([filing, path]);
  for (const proposal of proposals) {
    const { filing } = proposal.version.opening;
    const involves = (fault: FilingFault): boolean => fault.filing === filing || fault.against?.filing === filing;
    const suspect = new Set(together.filter(involves).map(place));
    if (suspect.size === 0) continue;
    const alone = faultsOf(approved.seenAs({ alsoFiling: filing }), [proposal]);
    faults.push(...alone.filter((fault) => suspect.has(place(fault))).map((fault) => ({ ...fault, proposal: filing })));
  }
  return distinct(faults);
}

/** The unresolved references that a step would add. The book may have some already: an approval can outdate a proposal. */
export function newUnresolvedReferences(before: Book, after: Book): FilingFault[] {
  const faults = unresolvedReferences(after);
  if (faults.length === 0) return [];
  const old = new Set(unresolvedReferences(before).map(keyOf));
  return faults.filter((fault) => !old.has(keyOf(fault)));
}
