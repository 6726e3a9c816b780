import type { Options } from '../../events/filings/change';
import type { Commit } from '../../events/log/commit';
import { eventFiling } from '../../events/log/event-table';
import type { Day } from '../../events/values/calendar';
import { type Figure, subtractFigures } from '../../events/values/figure';
import { Book } from '../book';
import { compareNames } from '../ordering/natural-order';
import { isPending } from '../register/filing-register';
import { Tariff } from '../tariff';
import { type Charge, isBilled } from './charges';
import { type Turn, turnsOn } from './history';
import { everyCause, type RateChangeEntry } from './rate-changes';
import { daysInReach, changeReach } from './reach';
import { type Counts, dateChanges, type DatedChange } from './series';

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

const changePlace = ({ on, charge, block }: RateChangeEntry): string => `${on} ${charge} ${block}`;

function changeKey(entry: RateChangeEntry): string {
  const causes = everyCause(entry).map(({ component, within, before, after }) =>
    [component, within, before, after].join(),
  );
  return [changePlace(entry), entry.upTo?.before, entry.upTo?.after, ...causes.sort()].join(' ');
}

/** Where the class's history with the write differs from its history without. */
function effectsOn([without, withIt]: Views, code: string, days: readonly Day[], options: Options): PreviewedChange[] {
  const old = [...turnsOn(without, code, days, options)];
  return [...turnsOn(withIt, code, days, options)].flatMap((is, at) => {
    const was = old[at] as Turn;
    const [keys, places] = [new Set(was.entries.map(changeKey)), new Set(is.entries.map(changePlace))];
    const undone = was.entries
      .filter((entry) => !places.has(changePlace(entry)))
      .map((entry): RateChangeEntry => {
        const { on, charge, block } = entry;
        const rate = rateIn(is.after, entry);
        return {
          on,
          charge,
          block,
          before: rate,
          after: rate,
          change: subtractFigures(rate ?? '0', rate ?? '0'),
          causes: [],
        };
      });
    return [...is.entries.filter((entry) => !keys.has(changeKey(entry))), ...undone].map((entry) => ({
      book: withIt.book.id,
      class: code,
      options,
      ...entry,
      otherwise: rateIn(was.after, entry),
    }));
  });
}

/** How the write changes each class's rates. `codes` narrows it to some classes. */
export function writeEffects(write: Write, codes: readonly string[] = []): PreviewedChange[] {
  const views = withAndWithout(write);
  const [without, withIt] = views;
  const { after, filings } = write;
  // The book may hold later commits, and a position rules those out at the least cost.
  const isRecorded: Counts = ({ commit }) => commit.head.position <= after.head.position;
  const inEither: Counts = (dated) => isRecorded(dated) && (withIt.counts(dated) || without.counts(dated));
  const inBoth: Counts = (dated) => isRecorded(dated) && withIt.counts(dated) && without.counts(dated);
  const versions = filings.flatMap((id) => after.filings.standing(id, withIt.view)?.versions ?? []);
  const touched = [...filings, ...versions.flatMap(({ opening }) => opening.replaces ?? [])];
  const written = views.flatMap((tariff) => changesOfFilings(tariff, touched));
  return [...changeReach(after, written, inBoth)]
    .filter(([code]) => codes.length === 0 || codes.includes(code))
    .sort(([a], [b]) => compareNames(a, b))
    .flatMap(([code, reach]) => {
      const days = daysInReach(after, code, reach, inEither);
      const usual = effectsOn(views, code, days, {});
      const shown = new Set(reach.conditions.size > 0 ? usual.map(changeKey) : []);
      const conditional = [...reach.conditions.values()].flatMap((when) => effectsOn(views, code, days, when));
      return [...usual, ...conditional.filter((entry) => !shown.has(changeKey(entry)))];
    });
}

/** What the dry run of one of the book's commits showed. */
export function effectsOfCommit(book: Book, commit: Commit, codes?: readonly string[]): PreviewedChange[] {
  const filing = eventFiling(commit.first);
  if (filing === undefined || (commit.type !== 'filing' && commit.type !== 'decision')) return [];
  const { position } = commit.head;
  return writeEffects({ before: book.upTo(position - 1), after: book.upTo(position), filings: [filing] }, codes);
}
