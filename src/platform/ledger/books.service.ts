import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Head } from '../../../events/log/chain';
import { quoted, RatebookError, StoreError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import type { Book } from '../../../projections/book';
import { matchClass } from '../../../projections/catalog/classes';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { EventLog } from '../event-log/event-log';
import { badField, countField, dayField, optional, textField } from '../operations/fields';
import type { Question } from '../operations/question';
import { BookFeed } from './book-feed';
import { CatalogProjection, FilingsProjection, TimelineProjection } from './projections';
import { RecentCache } from './recent-cache';

const VIEWS_KEPT = 16;

/** Something that a question names, which tells books apart where the ledger holds several. */
interface BookSelector {
  readonly noun: string;
  readonly typed: string;
  isIn(book: Book): boolean;
  namesIn(book: Book): Iterable<string>;
}

function byClass(typed: string): BookSelector {
  return {
    noun: 'class',
    typed,
    isIn: (book) => matchClass(new Tariff(book), typed) !== undefined,
    namesIn: (book) => book.catalog.classes.keys(),
  };
}

/** The ledger's books, each with its projections up to date. */
@Injectable()
export class BooksService implements OnApplicationShutdown {
  private readonly feeds = new Map<string, BookFeed>();
  private readonly views = new RecentCache<Tariff>(VIEWS_KEPT);
  private live = false;

  constructor(
    private readonly log: EventLog,
    private readonly filings: FilingsProjection,
    private readonly timeline: TimelineProjection,
    private readonly catalog: CatalogProjection,
  ) {}

  list(): Promise<string[]> {
    return this.log.books();
  }

  /** From now on, subscriptions keep the projections current, and a question reads nothing from the store. */
  async follow(): Promise<void> {
    this.live = true;
    await this.all();
  }

  /** Every book, a damaged one as far as it is whole. A book that is new since `follow` is followed from here on. */
  async all(): Promise<Book[]> {
    const books: Book[] = [];
    for (const id of await this.list()) books.push((await this.feed(id, false)).book);
    return books;
  }

  /** Where a book stands, if that is known without asking the store. */
  liveHead(id: string): Head | undefined {
    const feed = this.feeds.get(id);
    return feed?.following && !feed.damage ? feed.book.head : undefined;
  }

  /** Throws if the store cannot be reached or a book cannot be trusted. */
  async checkReady(): Promise<void> {
    // A known outage is told at once, where asking the store would wait through its retries.
    this.checkFeeds();
    await this.all();
    this.checkFeeds();
  }

  /** The book that a question means. */
  async choose(named: string | undefined, has?: BookSelector): Promise<string> {
    if (named !== undefined && this.feeds.get(named)?.book.head.position) return named;
    const ids = await this.list();
    if (named !== undefined) {
      if (ids.includes(textField('book', named))) return named;
      const message = `The ledger has no book ${quoted(named)}.${didYouMean(named, ids)}`;
      throw new RatebookError('no-book', message, { field: 'book' });
    }
    if (ids.length === 0) {
      throw new RatebookError('no-book', `${this.log.name} has no filings yet. Run ratebook init or ratebook record.`);
    }
    const books = has && ids.length > 1 ? await Promise.all(ids.map((id) => this.current(id))) : undefined;
    const fitting = books?.filter((book) => has?.isIn(book)).map(({ id }) => id) ?? ids;
    const [only] = fitting;
    if (only !== undefined && fitting.length === 1) return only;
    if (has && books && fitting.length === 0) {
      const hint = didYouMean(has.typed, new Set(books.flatMap((book) => [...has.namesIn(book)])));
      const message = `None of the books (${ids.join(', ')}) has a ${has.noun} ${quoted(has.typed)}.${hint}`;
      throw new RatebookError(`unknown-${has.noun}`, message, { field: has.noun });
    }
    const message = `Name one of the ledger's books with --book: ${fitting.join(', ')}.`;
    throw new RatebookError('ambiguous-book', message, { field: 'book' });
  }

  /** The book as the question sees it. `typedClass` picks the book if the question names none. */
  async tariff(question: Question, typedClass?: string): Promise<Tariff> {
    const knownOn = optional(dayField, 'knownOn', question.knownOn);
    const at = optional(countField, 'at', question.at);
    const id = await this.choose(question.book, typedClass === undefined ? undefined : byClass(typedClass));
    const feed = await this.feed(id, false);
    const { book, damage } = feed;
    if (damage && (at === undefined || at > book.head.position)) throw damage;
    if (at !== undefined && at > book.head.position) {
      throw badField('at', `at is ${at}, but ${id} has only ${book.head.position} events.`);
    }
    const position = at === undefined ? book.head.position : (book.filings.commitAt(at)?.head.position ?? 0);
    const includeProposed = question.includeProposed === true;
    return this.views.get(
      `${id} ${position} ${knownOn ?? ''} ${String(includeProposed)}`,
      () => new Tariff(book, { position, knownOn, includeProposed }),
    );
  }

  /** The whole book, fresh from the store. A book with no events is empty. */
  async current(id: string): Promise<Book> {
    const { book, damage } = await this.feed(id, true);
    if (damage) throw damage;
    return book;
  }

  /** Throws the book's projections away, so that the next question builds them from the first event. */
  discard(id: string): void {
    this.forget(id);
    this.views.clear();
  }

  onApplicationShutdown(): Promise<void> {
    return this.log.close();
  }

  private forget(id: string): void {
    this.feeds.get(id)?.stop();
    this.feeds.delete(id);
    for (const projection of [this.filings, this.timeline, this.catalog]) projection.discard(id);
  }

  private checkFeeds(): void {
    for (const { damage, outage } of this.feeds.values()) {
      const trouble = damage ?? outage;
      if (trouble) throw trouble instanceof StoreError ? trouble : new StoreError('store-unreachable', trouble.message);
    }
  }

  private async feed(id: string, fresh: boolean): Promise<BookFeed> {
    const feed = entryOf(this.feeds, id, () => {
      const models = { filings: this.filings.of(id), timeline: this.timeline.of(id), catalog: this.catalog.of(id) };
      return new BookFeed(this.log, id, models);
    });
    if (fresh || !feed.following) await feed.catchUp();
    if (this.feeds.get(id) !== feed) return feed;
    // A dry run or a refused filing can name any book, and must leave nothing behind.
    if (feed.book.head.position === 0 && !feed.damage) this.forget(id);
    else if (this.live) feed.follow();
    return feed;
  }
}
