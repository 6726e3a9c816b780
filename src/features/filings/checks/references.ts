import { changedClasses, isRuleChange } from '../../../../events/filings/change-values';
import type { Book } from '../../../../projections/book';
import { isPending, type Standing } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import { changesOfFilings } from '../../../../projections/timeline/effects';
import { changeReach, type Reach } from '../../../../projections/timeline/reach';
import { type DatedChange, isDatedRate } from '../../../../projections/timeline/series';
import type { FilingFault } from './fault';
import { mixedMeasures } from './measures';
import { unknownNames } from './names';
import { structuralFaults } from './structure';
import { surchargeCircles } from './surcharges';

/** With `reaches`, the charges are checked only on the days that those give for each class. */
function referenceFaults(tariff: Tariff, standings: readonly Standing[], reaches?: Map<string, Reach>): FilingFault[] {
  const changes = standings.flatMap(({ version }) => version.changes);
  const changed = reaches ?? new Set(changes.flatMap(changedClasses));
  const codes = tariff.classCodes().filter((code) => changed.has(code));
  const hasSurcharge = changes.some((change) => isRuleChange(change) && change.rule === 'surcharge');
  return [
    ...standings.flatMap((standing) => unknownNames(tariff, standing)),
    ...codes.flatMap((code) => structuralFaults(tariff, code, reaches?.get(code))),
    ...mixedMeasures(tariff),
    ...(hasSurcharge ? tariff.classCodes().flatMap((code) => surchargeCircles(tariff, code)) : []),
  ];
}

/**
 * The changes whose class, unit or blocks no filing defines, each fault once. An approved filing may not depend on a
 * proposal. A proposal may depend on the approved filings alone or on other proposals too, so rivals can coexist.
 */
function unresolvedReferences(book: Book): Map<string, FilingFault> {
  const approved = new Tariff(book);
  const faults = referenceFaults(approved, approved.filings());

  const everything = approved.seenAs({ includeProposed: true });
  const proposals = everything.filings().filter(({ status }) => isPending(status));
  const together = referenceFaults(everything, proposals);
  const place = ({ filing, path }: FilingFault): string => JSON.stringify([filing, path]);
  for (const proposal of proposals) {
    const { filing } = proposal.version.opening;
    const involves = (fault: FilingFault): boolean => fault.filing === filing || fault.against?.filing === filing;
    const suspect = new Set(together.filter(involves).map(place));
    if (suspect.size === 0) continue;
    const alone = referenceFaults(approved.seenAs({ alsoFiling: filing }), [proposal]);
    faults.push(...alone.filter((fault) => suspect.has(place(fault))).map((fault) => ({ ...fault, proposal: filing })));
  }
  return new Map(faults.map((it) => [JSON.stringify([it.filing, it.path, it.reason, it.proposal]), it]));
}

/** A charge with no unit of its own takes the one that the whole book gives it, so a second unit reaches any class. */
function addsUnit({ timeline }: Book, changes: readonly DatedChange[]): boolean {
  const given = new Set(changes.filter(isDatedRate).flatMap(({ change }) => (change.per ? change.charge : [])));
  const units = (charge: string): Set<string> =>
    new Set([...timeline.classes.values()].flatMap((it) => [...(it.charges.get(charge)?.units ?? [])]));
  return [...given].some((charge) => units(charge).size > 1);
}

/** Whether a write only adds filings, and all is sound on the days that they touch. Then nothing else can break. */
function isSoundAddition(before: Book, after: Book): boolean {
  const added = after.commitsAfter(before.head.position);
  const ids = added.flatMap((commit) => (commit.type === 'filing' ? commit.opening.filing : []));
  if (ids.length < added.length || ids.some((id) => before.standing(id))) return false;
  const approved = new Tariff(after);
  const everything = approved.seenAs({ includeProposed: true });
  const changes = changesOfFilings(everything, ids);
  if (addsUnit(after, changes)) return false;
  const reaches = changeReach(after, changes, approved.counts);
  const hasProposals = everything.filings().some(({ status }) => isPending(status));
  return (hasProposals ? [approved, everything] : [approved]).every((tariff) => {
    const standings = tariff.filings().filter(({ version }) => version.head.position > before.head.position);
    return referenceFaults(tariff, standings, reaches).length === 0;
  });
}

/** The unresolved references that a write would add. The book may have some: an approval can outdate a proposal. */
export function newUnresolvedReferences(before: Book, after: Book): FilingFault[] {
  const faults = isSoundAddition(before, after) ? [] : [...unresolvedReferences(after)];
  if (faults.length === 0) return [];
  const old = unresolvedReferences(before);
  return faults.flatMap(([key, fault]) => (old.has(key) ? [] : fault));
}
