import type { Options } from '../../events/filings/change';
import { changedClasses } from '../../events/filings/change-values';
import type { Commit } from '../../events/log/commit';
import { eventFiling } from '../../events/log/event-table';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import { Book } from '../book';
import { compareNames } from '../ordering/natural-order';
import { getOrCreate, groupBy } from '../ordering/sorted-list';
import { isPending } from '../register/filing-register';
import { Tariff } from '../tariff';
import { type Charge, isBilled } from './charges';
import { turnOn } from './history';
import { changesThatMove, mixesThatMove } from './moving';
import { difference, everyCause, type RateChangeEntry } from './rate-changes';
import { changeReach, daysInReach, type Reach } from './reach';
import { type Counts, dateChanges, type DatedChange, isDatedRate } from './series';
import type { ChargeTimeline } from './timeline';

/** A step in a rate that a write brings about, alters or takes away. `before` is the day before's rate. */
export interface PreviewedChange extends RateChangeEntry {
  readonly book: string;
  readonly class: string;
  /** Those that the change is conditional on. */
  readonly options: Options;
  /** The rate on that day without the write. */
  readonly otherwise: Figure | null;
}

/** The filings that are recorded, corrected or decided on, with the book before and after. */
export interface Write {
  readonly before: Book;
  readonly after: Book;
  readonly filings: readonly string[];
}

type Views = readonly [without: Tariff, withIt: Tariff];

/** Proposals that are written count, or there would be nothing to show. */
export function withAndWithout({ before, after, filings }: Write): Views {
  const [without, withIt] = [new Tariff(before), new Tariff(after)];
  // One whose approval was a mistake is shown as losing its rates.
  const [first, second] = filings.filter(
    (id) =>
      isPending(after.filings.standing(id, withIt.view)?.status ?? 'approved') &&
      !before.filings.standing(id, without.view)?.counts,
  );
  const view = second === undefined ? { alsoFiling: first } : { includeProposed: true };
  return [without.seenAs(view), withIt.seenAs(view)];
}

/** The changes of these filings that the view counts. */
export function changesOfFilings({ book, view }: Tariff, filings: readonly string[]): DatedChange[] {
  return filings.flatMap((id) => {
    const standing = book.filings.standing(id, view);
    return standing?.counts ? dateChanges(standing.version, standing.effective) : [];
  });
}

function rateIn(charges: readonly Charge[], { charge, block }: RateChangeEntry): Figure | null {
  return charges.find((it) => it.charge === charge && isBilled(it))?.blocks[block - 1]?.rate ?? null;
}

const isSamePlace = (a: RateChangeEntry, b: RateChangeEntry): boolean => a.charge === b.charge && a.block === b.block;

/** Whether two entries of one day move the same block in the same way. The rates that they start from may differ. */
function isSameStep(a: RateChangeEntry, b: RateChangeEntry): boolean {
  if (!isSamePlace(a, b) || a.upTo?.before !== b.upTo?.before || a.upTo?.after !== b.upTo?.after) return false;
  const [own, others] = [everyCause(a), everyCause(b)];
  const isShared = ({ component, within, before, after }: (typeof own)[number]): boolean =>
    others.some(
      (it) => it.component === component && it.within === within && it.before === before && it.after === after,
    );
  return own.length === others.length && own.every(isShared);
}

/** Where some charges' steps on a day with the write differ from those without it. */
function effectsOn(
  [without, withIt]: Views,
  code: string,
  day: Day,
  only: readonly string[],
  when?: Options,
): PreviewedChange[] {
  if (only.length === 0) return [];
  const was = turnOn(without, code, day, only, when);
  const is = turnOn(withIt, code, day, only, when);
  const steps = is.entries.filter((entry) => !was.entries.some((old) => isSameStep(old, entry)));
  for (const old of was.entries) {
    if (is.entries.some((entry) => isSamePlace(old, entry))) continue;
    const rate = rateIn(is.after, old);
    const { charge, block } = old;
    steps.push({ on: day, charge, block, before: rate, after: rate, change: difference(rate, rate), causes: [] });
  }
  return steps.map((entry) =>
    Object.assign({ book: withIt.book.id, class: code, options: when ?? {} }, entry, {
      otherwise: rateIn(was.after, entry),
    }),
  );
}

/** The steps under the default options, and then those that only the write's own conditions have. */
function classEffects(views: Views, code: string, reach: Reach): PreviewedChange[] {
  const { book } = views[1];
  const counts: Counts = (dated) => views.some((view) => view.counts(dated));
  const charges = [...reach.components].map(([name, components]) => {
    return { name, components, timeline: book.timeline.classes.get(code)?.charges.get(name) as ChargeTimeline };
  });
  const redefined = views.flatMap((it) => it.redefinedOn(code)).filter((day) => reach.from <= day && day <= reach.to);
  const days = [...new Set([...daysInReach(book, code, reach, counts), ...redefined])].sort();
  const usual = days.map((day) => {
    const moving = charges.filter(
      ({ timeline, components }) =>
        redefined.includes(day) || changesThatMove(timeline, components, day, views).length > 0,
    );
    return effectsOn(
      views,
      code,
      day,
      moving.map(({ name }) => name),
    );
  });
  if (reach.conditions.size === 0) return usual.flat();
  const conditional = new Map([...reach.conditions.values()].map((when) => [when, [] as PreviewedChange[]]));
  const alternatives = charges.map(({ name, timeline }) => ({
    name,
    on: mixesThatMove(timeline, [...conditional.keys()], views),
  }));
  for (const [at, day] of days.entries()) {
    const moving = alternatives.flatMap(({ name, on }) => on(day).map((when) => ({ name, when })));
    for (const [when, group] of groupBy(moving, (it) => it.when)) {
      const steps = effectsOn(
        views,
        code,
        day,
        group.map(({ name }) => name),
        when,
      );
      conditional.get(when)?.push(...steps.filter((step) => !usual[at]?.some((it) => isSameStep(it, step))));
    }
  }
  return [...usual, ...conditional.values()].flat();
}

/** By class, all that decides what these changes do to its rates. */
function describeByClass(changes: readonly DatedChange[]): Map<string, unknown[]> {
  const described = new Map<string, unknown[]>();
  for (const dated of changes.filter(isDatedRate)) {
    const { filing, issued, effective, classes } = dated.commit.opening;
    const { rates, restates, ...rest } = dated.change;
    const shared = JSON.stringify([filing, issued, effective, dated.start, rest]);
    for (const code of changedClasses(dated.change))
      getOrCreate(described, code, () => []).push(shared, classes[code], rates?.[code], restates?.[code]);
  }
  return described;
}

/** For each class that the write reaches, a function that gives its changes. `codes` narrows the classes. */
export function effectsByClass(write: Write, codes: readonly string[] = []): (() => PreviewedChange[])[] {
  const views = withAndWithout(write);
  const [without, withIt] = views;
  const { after, filings } = write;
  const versions = filings.flatMap((id) => after.filings.standing(id, withIt.view)?.versions ?? []);
  const touched = [...filings, ...versions.flatMap(({ opening }) => opening.replaces ?? [])];
  const [old = [], written = []] = views.map((tariff) => changesOfFilings(tariff, touched));
  // Most corrections mend one figure, and say again what they said of every other class.
  const [was, is] = old.length > 0 ? [old, written].map(describeByClass) : [];
  const repeated = new Set(
    [...(was ?? [])].flatMap(([code, it]) => (JSON.stringify(it) === JSON.stringify(is?.get(code)) ? code : [])),
  );
  const isWanted = (code: string): boolean => (codes.length === 0 || codes.includes(code)) && !repeated.has(code);
  const inBoth: Counts = (dated) => withIt.counts(dated) && without.counts(dated);
  return [...changeReach(after, [...old, ...written], inBoth, isWanted)]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([code, reach]) => classEffects.bind(undefined, views, code, reach));
}

/** What the dry run of one of the book's commits showed. */
export function effectsOfCommit(book: Book, commit: Commit, codes?: readonly string[]): PreviewedChange[] {
  const filing = eventFiling(commit.first);
  if (filing === undefined || (commit.type !== 'filing' && commit.type !== 'decision')) return [];
  const { position } = commit.head;
  const write = { before: book.upTo(position - 1), after: book.upTo(position), filings: [filing] };
  return effectsByClass(write, codes).flatMap((work) => work());
}
