import type { Options, RateChange } from '../../events/filings/change';
import type { Commit, FilingCommit } from '../../events/log/commit';
import { eventFiling } from '../../events/log/event-table';
import type { Figure } from '../../events/values/figure';
import type { Book } from '../book';
import { getOrCreate, groupBy, joinLists } from '../ordering/sorted-list';
import { isPending } from '../register/filing-register';
import { Tariff } from '../tariff';
import { blockRateFor, type Charge, findCharge, isBilled } from './charges';
import { type Cause, difference, findEntries, type RateChangeEntry } from './rate-changes';
import { changesByClass } from './reach';
import { dateChanges, type DatedChange } from './series';
import { classesWithOptions } from './timeline';
import { type Trial, TrialFinder, type Trials, type Views } from './trials';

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

/** Proposals that are written count, or there would be nothing to show. */
export function withAndWithout({ before, after, filings }: Write): Views {
  // One whose approval was a mistake is shown as losing its rates.
  const [first, second] = filings.filter(
    (id) => isPending(after.standing(id)?.status ?? 'approved') && !before.standing(id)?.counts,
  );
  const includeProposed = second !== undefined;
  const alsoFiling = includeProposed ? undefined : first;
  const seen = (book: Book): Tariff => new Tariff(book, { position: book.head.position, includeProposed, alsoFiling });
  return [seen(before), seen(after)];
}

/** The changes of these filings that the view counts. */
export function changesOfFilings(tariff: Tariff, filings: readonly string[]): DatedChange[] {
  return filings.flatMap((id) => {
    const standing = tariff.standing(id);
    return standing?.counts ? dateChanges(standing.version, standing.effective) : [];
  });
}

function rateIn(code: string, charges: readonly Charge[], { charge: name, block }: RateChangeEntry): Figure | null {
  const charge = findCharge(charges, name);
  return charge && isBilled(charge) && block <= charge.blocks.length ? blockRateFor(code, charge, block - 1) : null;
}

const isSamePlace = (a: RateChangeEntry, b: RateChangeEntry): boolean => a.charge === b.charge && a.block === b.block;

function areSameCauses(own: readonly (Cause & { within?: string })[] = [], others: typeof own = []): boolean {
  const isShared = ({ component, within, before, after }: (typeof own)[number]): boolean =>
    others.some(
      (it) => it.component === component && it.within === within && it.before === before && it.after === after,
    );
  return own.length === others.length && own.every(isShared);
}

/** Whether two entries of one day move the same block in the same way. The rates that they start from may differ. */
function isSameStep(a: RateChangeEntry, b: RateChangeEntry): boolean {
  if (!isSamePlace(a, b) || a.upTo?.before !== b.upTo?.before || a.upTo?.after !== b.upTo?.after) return false;
  return areSameCauses(a.causes, b.causes) && areSameCauses(a.included, b.included);
}

/** A class's steps on the day with the write, where they differ from those without it. */
function differingSteps(code: string, { without, withIt }: Trial): RateChangeEntry[] {
  const is = findEntries(code, withIt.steps);
  if (!without) return is;
  const was = findEntries(code, without.steps);
  const steps = is.filter((entry) => !was.some((old) => isSameStep(old, entry)));
  for (const old of was.filter((each) => !is.some((entry) => isSamePlace(each, entry)))) {
    const { on, charge, block } = old;
    const rate = rateIn(code, withIt.charges, old);
    steps.push({ on, charge, block, before: rate, after: rate, change: difference(rate, rate), causes: [] });
  }
  return steps;
}

function trialEffects(book: string, code: string, trials: readonly Trial[]): PreviewedChange[] {
  const effects: PreviewedChange[] = [];
  for (const trial of trials) {
    const { options } = trial;
    for (const entry of differingSteps(code, trial)) {
      const { on, charge, block, before, after, change, causes } = entry;
      const otherwise = trial.without ? rateIn(code, trial.without.charges, entry) : before;
      // The usual keys are spelt out, since spreading them takes longer than finding the entry.
      effects.push(
        (entry.upTo ?? entry.included)
          ? { book, class: code, options, ...entry, otherwise }
          : { book, class: code, options, on, charge, block, before, after, change, causes, otherwise },
      );
    }
  }
  return effects;
}

/** The steps under the default options, and then those that only the write's own conditions have. */
function classEffects(book: string, code: string, trials: Trials): PreviewedChange[] {
  const usual = trialEffects(book, code, trials.usual);
  if (trials.conditional.length === 0) return usual;
  const byDay = groupBy(usual, ({ on }) => on);
  const isOwn = (step: PreviewedChange): boolean => !byDay.get(step.on)?.some((it) => isSameStep(it, step));
  return [...usual, ...trialEffects(book, code, trials.conditional).filter(isOwn)];
}

type ByClass = ReturnType<typeof changesByClass>;

type DatedRate = DatedChange<RateChange>;

/** All that a change says to every class alike. */
function describeShared({ change, start, commit: { opening } }: DatedRate): string {
  return JSON.stringify([
    opening.filing,
    opening.issued,
    opening.effective,
    start,
    { ...change, rates: 0, restates: 0 },
  ]);
}

const ownPart = ({ change, commit }: DatedRate, code: string): unknown[] => [
  commit.opening.classes[code],
  change.rates?.[code],
  change.restates?.[code],
];

/** Gives a test of whether two lists of changes do the same to a class's rates. With no `old` list, they do not. */
function sameForClass(): (code: string, old?: readonly DatedRate[], written?: readonly DatedRate[]) => boolean {
  const known = new Map<DatedRate, string>();
  const shared = (dated: DatedRate): string => getOrCreate(known, dated, describeShared);
  const isSame = (code: string, a: DatedRate, b: DatedRate): boolean =>
    shared(a) === shared(b) && JSON.stringify(ownPart(a, code)) === JSON.stringify(ownPart(b, code));
  return (code, old, written = []) =>
    old?.length === written.length && old.every((it, at) => isSame(code, it, written[at] as DatedRate));
}

/** For each class that the write reaches, a function that gives its changes. `codes` narrows the classes. */
export function effectsByClass(write: Write, codes: readonly string[] = []): (() => PreviewedChange[])[] {
  const views = withAndWithout(write);
  const { after, filings } = write;
  const versions = (ids: readonly string[]): FilingCommit[] => ids.flatMap((id) => after.standing(id)?.versions ?? []);
  const touched = [...filings, ...versions(filings).flatMap(({ opening }) => opening.replaces ?? [])];
  const [old, written] = views.map((tariff) => changesByClass(changesOfFilings(tariff, touched))) as [ByClass, ByClass];
  const defined = new Set(versions(touched).flatMap(({ opening }) => classesWithOptions(opening)));
  // Most corrections mend one figure, and say again what they said of every other class.
  const areSame = sameForClass();
  const isRepeated = (code: string): boolean => areSame(code, old.get(code), written.get(code));
  const trialsFor = after.timeline.oncePerTimeline((code) =>
    new TrialFinder(views, code, [...(old.get(code) ?? []), ...(written.get(code) ?? [])], defined.has(code)).list(),
  );
  const isReached = (code: string): boolean => old.has(code) || written.has(code) || defined.has(code);
  return after.timeline.codes
    .filter((code) => isReached(code) && (codes.length === 0 || codes.includes(code)) && !isRepeated(code))
    .map((code) => () => classEffects(after.id, code, trialsFor(code)));
}

/** What the dry run of one of the book's commits showed. */
export function effectsOfCommit(book: Book, commit: Commit, codes?: readonly string[]): PreviewedChange[] {
  const filing = eventFiling(commit.first);
  if (filing === undefined || (commit.type !== 'filing' && commit.type !== 'decision')) return [];
  const { position } = commit.head;
  const write = { before: book.upTo(position - 1), after: book.upTo(position), filings: [filing] };
  return joinLists(effectsByClass(write, codes).map((work) => work()));
}
