import { compareText } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { say, the, type Words } from '../../../../events/values/wording';
import { sheetRevisions, type SheetRevision } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import type { Found } from '../check';

type Numbered = SheetRevision & { readonly revision: number };

const isNumbered = (each: SheetRevision): each is Numbered => each.revision !== 'unknown';
const described = ({ revision, filing, effective }: Numbered): Words =>
  say`revision ${revision} (filing ${filing}, ${the.day(effective)})`;

function finding(code: Found['code'], { filing, number, revision }: Numbered, message: Words): Found {
  return { code, message: say`Sheet ${number} ${message}`, filing, sheet: { number, revision } };
}

/** Whether the filing issues the revision, rather than only quoting it in an exhibit. */
function issues(tariff: Tariff, { filing, number, revision }: Numbered): boolean {
  const version = tariff.standing(filing)?.version;
  const cited = version?.changes.flatMap(({ sheet, basis }) => (basis === 'filed' && sheet) || []) ?? [];
  return [...(version?.opening.sheets ?? []), ...cited].some((it) => it.number === number && it.revision === revision);
}

/** A withdrawn or rejected filing uses up its revision numbers, and leaves no gap. */
function usedUp(tariff: Tariff, number: string): Set<unknown> {
  const dropped = (tariff.book.catalog.sheets.get(number)?.items ?? []).filter(({ commit }) => {
    const standing = tariff.standing(commit.opening.filing);
    return standing?.version === commit && ['withdrawn', 'rejected', 'replaced'].includes(standing.status);
  });
  return new Set(dropped.map(({ value }) => value.revision));
}

/** What comes before a sheet's first revision on record is no gap: every ledger starts somewhere. */
function* gaps(tariff: Tariff, all: readonly SheetRevision[]): Iterable<Found> {
  const rising = all.filter(isNumbered).sort((a, b) => a.revision - b.revision);
  for (const [index, next] of rising.entries()) {
    const last = rising[index - 1];
    if (!last || next.revision - last.revision < 2) continue;
    const dropped = usedUp(tariff, next.number);
    const skipped = Array.from({ length: next.revision - last.revision - 1 }, (_, at) => last.revision + at + 1);
    // A filing that gives the sheet no number may be one of those that are skipped.
    const between = all.filter(({ effective }) => effective >= last.effective && effective <= next.effective);
    const unnumbered = between.flatMap((it) => (isNumbered(it) ? [] : it.filing));
    const standIns = new Set(unnumbered.filter((it) => it !== last.filing && it !== next.filing));
    const missing = skipped.filter((revision) => !dropped.has(revision)).length - standIns.size;
    const message = say`goes from ${described(last)} to ${described(next)}: ${plural(missing, 'revision is', 'revisions are')} not on record.`;
    if (missing > 0)
      yield { ...finding('missing-revisions', next, message), from: last.effective, until: next.effective };
  }
}

export function* revisionFaults(tariff: Tariff): Iterable<Found> {
  for (const number of [...tariff.book.catalog.sheets.keys()].sort(compareNames)) {
    const all = sheetRevisions(tariff, number);
    const issued = all.filter(isNumbered).filter((each) => issues(tariff, each));
    let highest: Numbered | undefined;
    for (const each of issued.toSorted((a, b) => compareText(a.effective, b.effective) || a.revision - b.revision)) {
      if (!highest || each.revision > highest.revision) highest = each;
      else if (each.revision < highest.revision)
        yield finding('revision-out-of-order', each, say`has ${described(each)} after ${described(highest)}.`);
    }
    // This is only a warning, since a commission may let a sheet replace one that bears the same number.
    for (const [first, ...others] of groupBy(issued, ({ revision }) => revision).values()) {
      const used = `a number that filing ${first?.filing ?? ''} already used.`;
      for (const again of others) yield finding('revision-reused', again, say`has ${described(again)}, ${used}`);
    }
    yield* gaps(tariff, all);
  }
}
