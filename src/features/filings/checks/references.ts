import { changedClasses, isRuleChange } from '../../../../events/filings/change-values';
import type { Book } from '../../../../projections/book';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isPending, type Standing } from '../../../../projections/register/filing-register';
import { Tariff } from '../../../../projections/tariff';
import { changesOfFilings } from '../../../../projections/timeline/effects';
import { changeReach } from '../../../../projections/timeline/reach';
import { type DatedChange, isDatedRate } from '../../../../projections/timeline/series';
import { distinctFaults, faultKey, type FilingFault } from './fault';
import { mixedMeasures } from './measures';
import { unknownNames } from './names';
import { structuralFaults } from './structure';
import { surchargeCircles } from './surcharges';

function referenceFaults(tariff: Tariff, standings: readonly Standing[]): FilingFault[] {
  const changed = new Set(standings.flatMap(({ version }) => version.changes.flatMap(changedClasses)));
  const codes = tariff.classCodes().filter((code) => changed.has(code));
  return [
    ...standings.flatMap((standing) => unknownNames(tariff, standing)),
    ...structuralFaults(tariff, codes),
    ...mixedMeasures(tariff, standings),
    ...(standings.length > 0 ? surchargeCircles(tariff) : []),
  ];
}

/**
 * The changes whose class, unit or blocks no filing defines. An approved filing may not depend on a proposal.
 * A proposal may depend on the approved filings alone or on other proposals too, so rival proposals can coexist.
 */
function unresolvedReferences(book: Book): FilingFault[] {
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
  return distinctFaults(faults);
}

/** A charge with no unit of its own takes the one that the whole book gives it, so a second unit reaches any class. */
function addsUnit({ timeline }: Book, changes: readonly DatedChange[]): boolean {
  const added = groupBy(
    changes.filter(isDatedRate).filter(({ change }) => change.per),
    ({ change }) => change.charge,
  );
  return [...added].some(([charge, [first]]) => {
    const scopes = [...timeline.classes.values()].flatMap((it) => [
      ...(it.charges.get(charge)?.per.scopes.values() ?? []),
    ]);
    return scopes.some(({ items }) => items.some(({ change }) => change.per !== first?.change.per));
  });
}

/** Whether a write only adds filings, and all is sound on the days that they touch. Then nothing else can break. */
function isSoundAddition(before: Book, after: Book): boolean {
  const added = after.commitsAfter(before.head.position);
  const ids = added.flatMap((commit) => (commit.type === 'filing' ? commit.opening.filing : []));
  const approved = new Tariff(after);
  if (ids.length < added.length || ids.some((id) => before.standing(id))) return false;
  const everything = approved.seenAs({ includeProposed: true });
  const changes = changesOfFilings(everything, ids);
  if (addsUnit(after, changes)) return false;
  const reaches = changeReach(after, changes, approved.counts);
  const standings = ids.flatMap((id) => after.filings.standing(id, everything.view) ?? []);
  const statesMeasures = standings.some(({ version: { opening } }) => (opening.currency ?? opening.unit) !== undefined);
  const addsSurcharge = changes.some(({ change }) => isRuleChange(change) && change.rule === 'surcharge');
  if ([...mixedMeasures(everything, statesMeasures ? everything.filings() : standings)].length > 0) return false;
  const hasProposals = everything.filings().some(({ status }) => isPending(status));
  return (hasProposals ? [approved, everything] : [approved]).every(
    (tariff) =>
      standings.every(
        (standing) => !tariff.countedStanding(standing.version) || unknownNames(tariff, standing).length === 0,
      ) &&
      structuralFaults(tariff, reaches.keys(), reaches).length === 0 &&
      (!addsSurcharge || surchargeCircles(tariff).length === 0),
  );
}

/** The unresolved references that a write would add. The book may have some: an approval can outdate a proposal. */
export function newUnresolvedReferences(before: Book, after: Book): FilingFault[] {
  const faults = isSoundAddition(before, after) ? [] : unresolvedReferences(after);
  if (faults.length === 0) return [];
  const old = new Set(unresolvedReferences(before).map(faultKey));
  return faults.filter((fault) => !old.has(faultKey(fault)));
}
