import { jsonEvent } from '@eventstore/db-client';
import { sha256 } from '../../../../events/log/chain';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { BOOKS_STREAM, idOf } from './event-format';
import type { Streams } from './streams';

/** An import, known by its first and last hash. */
export interface Import {
  readonly first: string;
  readonly head: string;
  readonly events: number;
}

export interface Entry {
  readonly import?: Import;
  readonly finished?: boolean;
}

type ListEvent =
  | { readonly type: 'BookListed' | 'ImportFinished'; readonly data: { readonly book: string } }
  | { readonly type: 'ImportBegun'; readonly data: { readonly book: string } & Import };

/** The stream that names the books, since listing a server's streams takes an administrator. */
export class BookList {
  constructor(private readonly streams: Streams) {}

  async read(): Promise<{ entries: Map<string, Entry>; length: number }> {
    const length = await this.streams.length(BOOKS_STREAM);
    const entries = new Map<string, Entry>();
    for await (const page of this.streams.pages(BOOKS_STREAM, 0, length)) {
      for (const { type, data } of page) {
        const { book, ...rest } = Object(data) as { book?: unknown } & Import;
        if (typeof book !== 'string') continue;
        if (type === 'ImportBegun') entries.set(book, { import: rest });
        else if (type === 'ImportFinished') entries.set(book, { ...entries.get(book), finished: true });
        else entries.set(book, entries.get(book) ?? {});
      }
    }
    return { entries, length };
  }

  async entry(book: string): Promise<Entry | undefined> {
    return (await this.read()).entries.get(book);
  }

  /** Adds the event that `decide` gives, if any. It is asked again whenever another writer gets in between. */
  async add(
    book: string,
    decide: (entry: Entry | undefined) => Promise<ListEvent | undefined> | ListEvent | undefined,
  ): Promise<void> {
    for (;;) {
      const { entries, length } = await this.read();
      const event = await decide(entries.get(book));
      if (event === undefined) return;
      const id = idOf(sha256(canonicalJson([length, event])));
      if (
        await this.streams.append(BOOKS_STREAM, length, [jsonEvent({ id, type: event.type, data: { ...event.data } })])
      )
        return;
    }
  }
}
