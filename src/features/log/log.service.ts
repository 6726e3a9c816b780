import { Injectable } from '@nestjs/common';
import { breakInChain, EMPTY_HEAD, headAfter, type StoredEvent } from '../../../events/log/chain';
import { BrokenChain, type Commit, filingIdOf } from '../../../events/log/commit';
import { digestOfBook } from '../../../projections/digest';
import { EventLog } from '../../platform/event-log/event-log';
import { BooksService } from '../../platform/ledger/books.service';
import { countField, optional } from '../../platform/operations/fields';
import { type Answer, answerOf, type BookQuestion, type Question } from '../../platform/operations/question';

export interface LogQuestion extends Question {
  /** Only the events of this filing, its corrections and its decisions. */
  readonly filing?: string;
  /** Only the events past this position. */
  readonly after?: number;
  readonly limit?: number;
}

export interface LoggedEvent {
  /** Counts from 1. */
  readonly position: number;
  readonly type: string;
  readonly version: number;
  readonly filing: string;
  readonly recordedAt: string;
  readonly hash: string;
  readonly data: unknown;
}

export interface Log extends Answer {
  readonly events: readonly LoggedEvent[];
  /** What to give as `after` for the rest, if `limit` cut the list. */
  readonly next: number | null;
}

export interface Replay extends Answer {
  readonly events: number;
  readonly digest: string;
}

@Injectable()
export class LogService {
  constructor(
    private readonly log: EventLog,
    private readonly books: BooksService,
  ) {}

  async events(question: LogQuestion = {}): Promise<Log> {
    const after = optional(countField, 'after', question.after) ?? 0;
    const limit = question.limit === undefined ? Infinity : countField('limit', question.limit, 1);
    const tariff = await this.books.tariff(question);
    const { id, filings } = tariff.book;
    const { position: end, knownOn } = tariff.view;
    const wanted = (commit: Commit): boolean =>
      (question.filing ?? filingIdOf(commit)) === filingIdOf(commit) &&
      (knownOn === undefined || (commit.type === 'filing' ? commit.opening.issued : commit.decision.date) <= knownOn);

    const events: LoggedEvent[] = [];
    const page = (next: number | null): Log => ({ ...answerOf(tariff), events, next });
    // Reading starts where a commit does, so that each event shown is checked against the chain.
    let head = filings.commitAt(Math.min(after, end))?.head ?? EMPTY_HEAD;
    let index = filings.commits.findIndex((commit) => commit.head.position > head.position);
    if (head.position === end) return page(null);
    for await (const stored of this.log.read(id, head.position)) {
      for (const event of stored) {
        const flaw = breakInChain(id, head, event);
        if (flaw !== undefined) throw new BrokenChain(id, head.position + 1, flaw, 0);
        head = headAfter(event);
        const commit = filings.commits[index] as Commit;
        if (head.position === commit.head.position) index += 1;
        if (head.position > after && wanted(commit)) {
          if (events.length === limit) return page(events.at(-1)?.position ?? null);
          events.push(describe(event, filingIdOf(commit)));
        }
        if (head.position === end) return page(null);
      }
    }
    throw new BrokenChain(id, head.position + 1, 'it is missing', 0);
  }

  /** Throws the projections away and builds them again from the first event. */
  async replay(question: BookQuestion = {}): Promise<Replay> {
    const book = await this.books.choose(question.book);
    this.books.discard(book);
    return this.digest({ book, at: question.at });
  }

  /** The hash of the projections as they are, without rebuilding them. */
  async digest(question: BookQuestion = {}): Promise<Replay> {
    const tariff = await this.books.tariff(question);
    const { position } = tariff.view;
    return { ...answerOf(tariff), events: position, digest: digestOfBook(tariff.book, position) };
  }
}

function describe({ revision, type, version, recordedAt, hash, data }: StoredEvent, filing: string): LoggedEvent {
  return { position: revision + 1, type, version, filing, recordedAt, hash, data: JSON.parse(data) };
}
