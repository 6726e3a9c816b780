import { compareText } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { said, say, the, type Words } from '../../../../events/values/wording';
import { revisionsOf, type SheetRevision } from '../../../../projections/catalog/sheets';
import { compareNames } from '../../../../projections/ordering/natural-order';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import type { Check, Finding, FindingCode } from '../finding';

type Numbered = SheetRevision & { readonly revision: number };

const isNumbered = (each: SheetRevision): each is Numbered => each.revision !== 'unknown';
const described = ({ revision, filing, effective }: Numbered): Words =>
  say`revision ${revision} (filing ${filing}, ${the.day(effective)})`;

function finding(code: FindingCode, { filing, number, revision }: Numbered, message: Words): Finding {
  const severity = code === 'revision-out-of-order' ? 'error' : 'warning';
  return { code, severity, ...said(say`Sheet ${number} ${message}`), filing, sheet: { number, revision } };
}

/** Whether the filing issues the revision, rather than only quoting it in an exhibit. */
function issues(tariff: Tariff, { filing, number, revision }: Numbered): boolean {
  const version = tariff.book.filings.standing(filing, tariff.view)?.version;
  const cited = version?.changes.flatMap(({ sheet, basis }) => (basis === 'filed' && sheet) || []) ?? [];
  return [...(version?.opening.sheets ?? []), ...cited].some((it) => it.number === number && it.revision === revision);
}

/** A withdrawn or rejected filing uses up its revision numbers, and leaves no gap. */
function usedUp(tariff: Tariff, number: string): Set<unknown> {
  const dropped = (tariff.book.catalog.sheets.get(number)?.items ?? []).filter(({ commit }) => {
    const standing = tariff.book.filings.standing(commit.opening.filing, tariff.view);
    return standing?.version === commit && ['withdrawn', 'rejected', 'replaced'].includes(standing.status);
  });
  return new Set(dropped.map(({ value }) => value.revision));
}

function gaps(tariff: Tariff, all: readonly SheetRevision[]): Finding[] {
  const rising = all.filter(isNumbered).sort((a, b) => a.revision - b.revision);
  return rising.flatMap((next, index) => {
    const last = rising[index - 1];
    if (!last || next.revision - last.revision < 2) return [];
    const dropped = usedUp(tariff, next.number);
    const skipped = Array.from({ length: next.revision - last.revision - 1 }, (_, at) => last.revision + at + 1);
    // A filing that gives the sheet no number may be one of those that are skipped.
    const unnumbered = all.filter(
      (it) => !isNumbered(it) && it.effective >= last.effective && it.effective <= next.effective,
    );
    const standIns = new Set(
      unnumbered.map(({ filing }) => filing).filter((it) => ![last.filing, next.filing].includes(it)),
    );
    const missing = skipped.filter((revision) => !dropped.has(revision)).length - standIns.size;
    if (missing <= 0) return [];
    const message = say`goes from ${described(last)} to ${described(next)}: ${plural(missing, 'revision is', 'revisions are')} not on record.`;
    return [{ ...finding('missing-revisions', next, message), from: last.effective, until: next.effective }];
  });
}

/** Only a warning, since a commission may let a sheet replace one that bears the same number. */
function reused(issued: readonly Numbered[]): Finding[] {
  return [...groupBy(issued, ({ revision }) => revision).values()].flatMap(([first, ...others]) =>
    others.map((again) =>
      finding(
        'revision-reused',
        again,
        say`has ${described(again)}, a number that filing ${first?.filing ?? ''} already used.`,
      ),
    ),
  );
}

function outOfOrder(issued: readonly Numbered[]): Finding[] {
  let highest: Numbered | undefined;
  return issued
    .toSorted((a, b) => compareText(a.effective, b.effective) || a.revision - b.revision)
    .flatMap((each) => {
      if (highest && each.revision < highest.revision) {
        return finding('revision-out-of-order', each, say`has ${described(each)} after ${described(highest)}.`);
      }
      if (!highest || each.revision > highest.revision) highest = each;
      return [];
    });
}

/** What comes before a sheet's first revision on record is no gap: every ledger starts somewhere. */
export const revisionFaults: Check = (tariff) =>
  [...tariff.book.catalog.sheets.keys()].sort(compareNames).flatMap((number) => {
    const all = revisionsOf(tariff, number);
    const issued = all.filter(isNumbered).filter((each) => issues(tariff, each));
    return [...outOfOrder(issued), ...reused(issued), ...gaps(tariff, all)];
  });
