import type { Role } from '../events/filings/kinds';
import type { FilingCommit } from '../events/log/commit';
import { addDays, type Day } from '../events/values/calendar';
import type { Book } from './book';
import type { Defined, Definitions } from './catalog/catalog';
import { compareNames } from './ordering/natural-order';
import { getOrCreate } from './ordering/sorted-list';
import type { Standing } from './register/filing-register';
import { findUpkeep, type Upkeep } from './timeline/kept-to';
import type { Counts } from './timeline/series';
import type { View } from './view';

export interface ComponentInfo {
  readonly name: string;
  readonly role: Role;
}

/** A book as one view sees it. It is cheap to make, and its answers never change. */
export class Tariff {
  private readonly standings = new Map<string, Standing | null>();
  private readonly components = new Map<string, ComponentInfo>();
  private readonly memory = new Map<string | object, unknown>();
  private knownUpkeep: Upkeep | undefined;

  constructor(
    readonly book: Book,
    readonly view: View = { position: book.head.position },
  ) {}

  /** The same book in another view. */
  seenAs(view: Partial<View>): Tariff {
    return new Tariff(this.book, { ...this.view, ...view });
  }

  /** The same view with no proposal counted: itself, if it counts none. */
  get approved(): Tariff {
    if (!this.view.includeProposed && this.view.alsoFiling === undefined) return this;
    return this.remember('approved', () => this.seenAs({ includeProposed: false, alsoFiling: undefined }));
  }

  /** The standing of the filing, if this is the version of it that counts. */
  countedStanding(commit: FilingCommit): Standing | null {
    // An early view of a long book passes over hundreds of filings, and this is far cheaper than their standings.
    const { position, knownOn } = this.view;
    if (commit.head.position > position || (knownOn !== undefined && commit.opening.issued > knownOn)) return null;
    const standing = this.standing(commit.opening.filing);
    return standing?.counts && standing.version === commit ? standing : null;
  }

  /** A filing as the view sees it, whether or not it counts. */
  standing(filing: string): Standing | null {
    let standing = this.standings.get(filing);
    if (standing === undefined)
      this.standings.set(filing, (standing = this.book.filings.standing(filing, this.view) ?? null));
    return standing;
  }

  readonly counts: Counts = ({ commit, change, start }) => {
    const standing = this.countedStanding(commit);
    if (this.view.withoutRateCases?.includes(commit.opening.filing) && change.kind === 'general-rate-case')
      return false;
    return standing !== null && start === (change.effective ?? standing.effective);
  };

  /** The filings that count, by issue date. */
  filings(): Standing[] {
    return this.book.filings.standings(this.view).filter(({ counts }) => counts);
  }

  /** Those of a catalog's entries that count, each with its filing's effective date. */
  counted<T>(entries: readonly Defined<T>[] = []): (Defined<T> & { effective: Day })[] {
    const counted = [];
    for (const { commit, value } of entries) {
      const standing = this.countedStanding(commit);
      if (standing) counted.push({ commit, value, effective: standing.effective });
    }
    return counted;
  }

  /** As `counted`, but only the first where all say the same. */
  definitions<T>(entries: Definitions<T> | undefined): (Defined<T> & { effective: Day })[] {
    if (!entries?.uniform) return this.counted(entries?.items);
    const first = entries.items.find(({ commit }) => this.countedStanding(commit));
    return this.counted(first && [first]);
  }

  /** Keeps what is costly to work out and is asked again. Keys must come from the book, so that they are few. */
  remember<T>(key: string | object, work: () => T): T {
    let known = this.memory.get(key) as T;
    if (known === undefined && !this.memory.has(key)) this.memory.set(key, (known = work()));
    return known;
  }

  classCodes(): readonly string[] {
    return this.remember('classes', () =>
      [...this.book.catalog.classes]
        .filter(([, { items }]) => items.some(({ commit }) => this.countedStanding(commit)))
        .map(([code]) => code)
        .sort(compareNames),
    );
  }

  component(id: string): ComponentInfo {
    return getOrCreate(this.components, id, () =>
      this.definitions(this.book.catalog.components.get(id)).reduce<ComponentInfo>(
        (info, { value }) => ({ name: value.name ?? info.name, role: value.role ?? info.role }),
        { name: id, role: 'adjustment' },
      ),
    );
  }

  /** A component's role for a value that starts on a day, so that a later filing's role never changes a past bill. */
  roleFrom(id: string, start: Day): Role {
    const roles = this.definitions(this.book.catalog.components.get(id)).filter(({ value }) => value.role);
    return (roles.findLast(({ effective }) => effective <= start) ?? roles[0])?.value.role ?? 'adjustment';
  }

  get upkeep(): Upkeep {
    return (this.knownUpkeep ??= findUpkeep(this.book.filings, this.view));
  }

  get currentUntil(): Day {
    return this.upkeep.currentUntil;
  }

  /** The days after `from`, up to and including `to`, on which the class's rates may change or turn stale. */
  turningDays(code: string, from: Day, to: Day): Day[] {
    const days = this.book.timeline.classes.get(code)?.turningDays.between(from, to) ?? [];
    const turnsStale = this.currentUntil < to ? [addDays(this.currentUntil, 1)] : [];
    const more = [...turnsStale, ...this.redefinedOn(code)].filter((day) => from < day && day <= to);
    return more.length > 0 ? [...new Set([...days, ...more])].sort() : days;
  }

  /** The days on which a class's default options may change. */
  redefinedOn(code: string): Day[] {
    const entries = this.book.catalog.classes.get(code);
    return entries?.uniform ? [] : this.definitions(entries).flatMap((it) => (it.value.options ? it.effective : []));
  }

  /** The last date that a filing names, or undefined if none counts. */
  lastNamedDay(): Day | undefined {
    let last: Day | undefined;
    for (const { effective, version } of this.filings()) {
      const named = version.changes.flatMap((change) => [change.effective, change.until, change.due]);
      for (const day of [effective, ...named]) if (day !== undefined && day > (last ?? '')) last = day;
    }
    return last;
  }
}
