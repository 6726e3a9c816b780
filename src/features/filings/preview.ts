import type { Options, RateChange } from '../../../events/filings/change';
import { classesOf, isRuleChange } from '../../../events/filings/change-values';
import { addDays, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { type Figure, subtractFigures } from '../../../events/values/figure';
import type { Book } from '../../../projections/book';
import { compareNames } from '../../../projections/ordering/natural-order';
import { isPending } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import { changesBetween, everyCause, type RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { everyTurningDay } from '../../../projections/timeline/scenarios';
import { auditFindings, countedChanges, type Finding } from '../audit';

/** A step in a rate that the write would bring about, alter or take away. `before` is the day before's rate. */
export interface PreviewedChange extends RateChangeEntry {
  readonly book: string;
  readonly class: string;
  /** Those that the change is conditional on. */
  readonly options: Options;
  /** The rate on that day as the ledger now has it. */
  readonly otherwise: Figure | null;
}

export interface PreviewedRule {
  readonly rule: string;
  readonly id: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly from: Day;
  readonly until: Day | null;
}

export interface Preview {
  readonly changes: readonly PreviewedChange[];
  /** The rules that the filings set. */
  readonly rules: readonly PreviewedRule[];
  /** Those that the audit would report, and does not now. */
  readonly findings: readonly Finding[];
}

/** The book without and with the write. Proposals that are written count, or there would be nothing to show. */
function viewsOf(before: Book, after: Book, filings: readonly string[]): [Tariff, Tariff] {
  const [without, withIt] = [new Tariff(before), new Tariff(after)];
  const [first, second] = filings.filter((id) =>
    isPending(after.filings.standing(id, withIt.view)?.status ?? 'approved'),
  );
  const view = second === undefined ? { alsoFiling: first } : { includeProposed: true };
  return [without.seenAs(view), withIt.seenAs(view)];
}

function rateIn(charges: readonly Charge[], { charge, block }: RateChangeEntry): Figure | null {
  return charges.find((it) => it.charge === charge && isBilled(it))?.blocks[block - 1]?.rate ?? null;
}

const placeOf = ({ on, charge, block }: RateChangeEntry): string => `${on} ${charge} ${block}`;

function effectOf(entry: RateChangeEntry): string {
  const causes = everyCause(entry).map(({ component, within, before, after }) => [component, within, before, after]);
  return canonicalJson([placeOf(entry), entry.upTo ?? null, causes]);
}

function changesOf([without, withIt]: [Tariff, Tariff], code: string, options: Options): PreviewedChange[] {
  return everyTurningDay(withIt, code).flatMap((day) => {
    const on = (tariff: Tariff, each: Day): Charge[] => chargesWith(tariff, code, each, options);
    const [old, current, eve] = [on(without, day), on(withIt, day), on(withIt, addDays(day, -1))];
    const [was, is] = [changesBetween(on(without, addDays(day, -1)), old, day), changesBetween(eve, current, day)];
    const [effects, places] = [new Set(was.map(effectOf)), new Set(is.map(placeOf))];
    const undone = was
      .filter((entry) => !places.has(placeOf(entry)))
      .map(({ upTo, included, ...entry }) => {
        const rate = rateIn(current, entry);
        return { ...entry, before: rate, after: rate, change: subtractFigures(rate ?? '0', rate ?? '0'), causes: [] };
      });
    return [...is.filter((entry) => !effects.has(effectOf(entry))), ...undone].map((entry) => ({
      book: withIt.book.id,
      class: code,
      options,
      ...entry,
      otherwise: rateIn(old, entry),
    }));
  });
}

function rulesOf(tariff: Tariff, filings: readonly string[]): PreviewedRule[] {
  return countedChanges(tariff).flatMap(({ change, commit, start }) => {
    if (!isRuleChange(change) || !filings.includes(commit.opening.filing)) return [];
    const { rule, id = rule, classes = null, until = null } = change;
    return { rule, id, classes, from: start, until };
  });
}

/** What recording, correcting or deciding these filings would do. `after` is the book once it is done. */
export function preview(before: Book, after: Book, filings: readonly string[], today: Day): Preview {
  const views = viewsOf(before, after, filings);
  const written = filings
    .flatMap((id) => after.filings.standing(id, { position: after.head.position })?.versions.slice(-2) ?? [])
    .flatMap(({ changes }) => changes.filter((change): change is RateChange => !isRuleChange(change)));
  const changes = [...new Set(written.flatMap(classesOf))].sort(compareNames).flatMap((code) => {
    const conditions = written.flatMap((change) =>
      change.when && classesOf(change).includes(code) ? [change.when] : [],
    );
    const usual = changesOf(views, code, {});
    const shown = new Set(usual.map(effectOf));
    const conditional = [...new Map(conditions.map((when) => [canonicalJson(when), when])).values()].flatMap((when) =>
      changesOf(views, code, when).filter((entry) => !shown.has(effectOf(entry))),
    );
    return [...usual, ...conditional];
  });
  const standing = new Set(auditFindings(views[0], today).map(canonicalJson));
  return {
    changes,
    rules: rulesOf(views[1], filings),
    findings: auditFindings(views[1], today).filter((it) => !standing.has(canonicalJson(it))),
  };
}
