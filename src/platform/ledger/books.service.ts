import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Hash, Head } from '../../../events/log/chain';
import { badField, quoted, RatebookError, StoreError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { Tariff } from '../../../projections/tariff';
import { EventLog } from '../event-log/event-log';
import { BookQuestion, type Question } from '../operations/question';
import { isBookFault } from './book-fault';
import { BookFeed } from './book-feed';
import { type BookSelector, chooseSelector } from './book-selector';
import { positionIn } from './position';
import { Projections } from './projections';

const VIEWS_KEPT = 16;

/** This equals the time that a call to EventStoreDB waits for a failover by default. */
const MAX_OUTAGE_SECONDS = 30;

function readMaxOutageMs(): number {
  const given = process.env.RATEBOOK_MAX_OUTAGE?.trim();
  if (!given) return 1000 * MAX_OUTAGE_SECONDS;
  if (/^(\d+|forever)$/.test(given)) return given === 'forever' ? Infinity : 1000 * Number(given);
  throw badField('RATEBOOK_MAX_OUTAGE', 'RATEBOOK_MAX_OUTAGE must be a whole number of seconds, or forever.');
}

interface BookState {
  readonly book: Book;
  readonly fault: StoreError | undefined;
}

/** The ledger's books, each with its projections up to date. */
@Injectable()
export class BooksService implements OnApplicationShutdown {
  private readonly feeds = new Map<string, BookFeed>();
  private readonly views = new LRUCache<string, Tariff>({ max: VIEWS_KEPT });
  private live = false;
  private maxOutageMs = Infinity;

  constructor(
    private readonly log: EventLog,
    private readonly projections: Projections,
  ) {}

  list(): Promise<string[]> {
    return this.log.books();
  }

  /** From now on, the projections keep themselves current, and a question reads nothing from the store. */
  follow(): Promise<BookState[]> {
    this.maxOutageMs = readMaxOutageMs();
    this.live = true;
    return this.all();
  }

  /**
   * Every book. A damaged one is given up to its last sound commit. A book that is new since `follow` is followed from
   * here on.
   */
  async all(fresh = false): Promise<BookState[]> {
    const states: BookState[] = [];
    for (const id of await this.list()) {
      const { book, fault } = await this.feed(id, fresh).catch((error: unknown) => {
        if (isBookFault(error)) return { book: new Book(id), fault: error };
        throw error;
      });
      states.push({ book, fault });
    }
    return states;
  }

  /** A book's head, if that is known without asking the store. */
  liveHead(id: string): Head | undefined {
    const feed = this.known(id);
    return feed?.following && !feed.doubt(this.maxOutageMs) ? feed.book.head : undefined;
  }

  /**
   * Catches up with the head that another thread has. A thread that has lost the store gives no `hash`, and then this
   * one does not wait for a read either. If the store fails, the book stays as it was last seen.
   */
  async keepUp(id: string, hash: Hash | undefined): Promise<void> {
    if (this.liveHead(id)?.hash === hash || (hash === undefined && this.known(id)?.outage)) return;
    await this.current(id).catch(() => undefined);
  }

  /** Each book's state. Throws if the store cannot be reached, or if it has books and all are bad. */
  async checkReady(): Promise<BookState[]> {
    // A known outage is reported at once, since asking the store would wait through its retries.
    this.refuseOutage();
    const states = await this.all(true);
    this.refuseOutage();
    const fault = states.every((state) => state.fault) && states[0]?.fault;
    if (fault) throw fault;
    return states;
  }

  /** The book that a question means. */
  async choose(named: string | undefined, has?: BookSelector): Promise<string> {
    if (named !== undefined && this.known(named)?.book.head.position) return named;
    const ids = await this.list();
    if (named !== undefined) {
      if (ids.includes(named)) return named;
      const message = `The ledger has no book ${quoted(named)}.${didYouMean(named, ids)}`;
      throw new RatebookError('no-book', message, { field: 'book' });
    }
    if (ids.length === 0) {
      throw new RatebookError('no-book', `${this.log.name} has no filings yet. Run ratebook init or ratebook record.`);
    }
    const books = has && ids.length > 1 ? await Promise.all(ids.map((id) => this.candidate(id))) : undefined;
    const fitting = books?.filter((book) => has?.isIn(book)).map(({ id }) => id) ?? ids;
    const [only] = fitting;
    if (only !== undefined && fitting.length === 1) return only;
    if (has && books && fitting.length === 0) {
      const hint = didYouMean(has.typed, new Set(books.flatMap((book) => [...has.namesIn(book)])));
      const message = `None of the books (${ids.join(', ')}) has a ${has.noun} ${quoted(has.typed)}.${hint}`;
      throw new RatebookError(`unknown-${has.noun}`, message, { field: has.noun });
    }
    const message = say`Name one of the ledger's books with ${mention('book')}: ${fitting.join(', ')}.`;
    throw new RatebookError('ambiguous-book', message, { field: 'book' });
  }

  /** The book as the question sees it. If it names none, `has` picks one: a class as typed, or another selector. */
  async tariff(question: Question, has?: string | BookSelector): Promise<Tariff> {
    const { knownOn, includeProposed = false, allowStale = false } = question;
    const id = await this.choose(question.book, chooseSelector(question, has));
    const feed = await this.feed(id, false);
    const position = positionIn({ book: feed.book, damage: feed.doubt(this.maxOutageMs) }, question);
    const key = `${feed.book.headAt(position).hash} ${id} ${knownOn ?? ''} ${String(includeProposed)} ${String(allowStale)}`;
    const tariff = this.views.get(key) ?? new Tariff(feed.book, { position, knownOn, includeProposed, allowStale });
    this.views.set(key, tariff);
    return tariff;
  }

  /** The whole book, fresh from the store. A book with no events is empty. */
  async current(id: string): Promise<Book> {
    const { book, damage } = await this.feed(id, true);
    if (damage) throw damage;
    return book;
  }

  /** The book with new projections, built from its first event. Those that answer questions are left as they are. */
  async rebuilt(question: BookQuestion): Promise<Book> {
    const feed = new BookFeed(
      this.log,
      await this.choose(question.book, chooseSelector(question)),
      this.projections.newFolds(),
    );
    await feed.catchUp();
    return feed.book.upTo(positionIn(feed, question));
  }

  onApplicationShutdown(): Promise<void> {
    this.live = false;
    for (const feed of this.feeds.values()) feed.stop();
    return this.log.close();
  }

  /** The book's feed, unless it has none or the store has since been restored. */
  private known(id: string): BookFeed | undefined {
    if (this.feeds.get(id)?.isStale) {
      this.forget(id);
      this.views.clear();
    }
    return this.feeds.get(id);
  }

  private forget(id: string): void {
    this.feeds.get(id)?.stop();
    this.feeds.delete(id);
  }

  private refuseOutage(): void {
    for (const id of this.feeds.keys()) {
      const outage = this.known(id)?.outage;
      if (!outage || isBookFault(outage)) continue;
      throw outage instanceof StoreError ? outage : new StoreError('store-unreachable', outage.message);
    }
  }

  /** A damaged book may be the one that a question means, so another book is chosen only if the question names it. */
  private async candidate(id: string): Promise<Book> {
    return this.current(id).catch((error: unknown) => {
      if (!isBookFault(error)) throw error;
      throw new StoreError(error.code, say`${error.wording} To ask another book, name it with ${mention('book')}.`);
    });
  }

  private async feed(id: string, fresh: boolean): Promise<BookFeed> {
    const feed = this.known(id) ?? new BookFeed(this.log, id, this.projections.newFolds());
    this.feeds.set(id, feed);
    if (fresh || !feed.following) await feed.catchUp();
    if (feed.isStale) return this.feed(id, fresh);
    if (this.feeds.get(id) !== feed) return feed;
    // A dry run or a refused filing can name any book, and must leave nothing behind.
    if (feed.book.head.position === 0 && !feed.damage) this.forget(id);
    else if (this.live) feed.follow();
    return feed;
  }
}
