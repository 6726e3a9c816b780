import { EMPTY_HEAD, type Head } from '../events/log/chain';
import { type Commit, toCommit } from '../events/log/commit';
import type { LedgerEvent } from '../events/log/event-table';
import { Catalog } from './catalog/catalog';
import { Folds } from './folds';
import { lastIndexWhere } from './ordering/sorted-list';
import { FilingRegister, type Standing } from './register/filing-register';
import { Timeline } from './timeline/timeline';

/** One book's projections, up to `head`. They may hold later commits too, which a view leaves out by position. */
export class Book {
  readonly filings: FilingRegister;
  readonly timeline: Timeline;
  readonly catalog: Catalog;

  constructor(
    readonly id: string,
    readonly folds = new Folds(),
    readonly head: Head = folds.commits.at(-1)?.head ?? EMPTY_HEAD,
  ) {
    this.filings = folds.of(FilingRegister);
    this.timeline = folds.of(Timeline);
    this.catalog = folds.of(Catalog);
  }

  /** A filing as it stands at the book's head. */
  standing(filing: string): Standing | undefined {
    return this.filings.standing(filing, { position: this.head.position });
  }

  commits(): Commit[] {
    return this.commitsAfter(0);
  }

  /** The commits that end after the position. */
  commitsAfter(position: number): Commit[] {
    return this.folds.commits.slice(this.commitsWithin(position), this.commitsWithin(this.head.position));
  }

  /** The end of the last commit that is whole within the first `position` events. */
  headAt(position: number): Head {
    return this.folds.commits[this.commitsWithin(position) - 1]?.head ?? EMPTY_HEAD;
  }

  /** The book as it was at an earlier position. */
  upTo(position: number): Book {
    return new Book(this.id, this.folds, this.headAt(position));
  }

  /** A copy of the book as it would be after these appends. Nothing is written. */
  whatIf(appends: readonly (readonly LedgerEvent[])[]): Book {
    let { position } = this.head;
    const folds = new Folds([], this.commits());
    for (const events of appends) {
      position += events.length;
      folds.apply(toCommit(events, { position, hash: '' }, ''));
    }
    return new Book(this.id, folds);
  }

  private commitsWithin(position: number): number {
    return lastIndexWhere(this.folds.commits, ({ head }) => head.position <= position) + 1;
  }
}
