import { jsonEvent } from '@eventstore/db-client';
import { sha256 } from '../../../../events/log/chain';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { BOOKS_STREAM, eventId, FIRST_GENERATION, streamName } from './event-format';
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
  | { readonly type: 'ImportBegun'; readonly data: { readonly book: string } & Import }
  | { readonly type: 'LedgerRestored'; readonly data: { readonly setAside: string } };

interface Listing {
  readonly entries: Map<string, Entry>;
  /** The generation that is the ledger now. */
  readonly present: string;
  readonly length: number;
}

/** One generation's part of the stream that names the books, since listing a server's streams takes an administrator. */
export class BookList {
  constructor(
    private readonly streams: Streams,
    readonly generation = FIRST_GENERATION,
  ) {}

  static async present(streams: Streams): Promise<BookList> {
    return new BookList(streams, (await new BookList(streams).read()).present);
  }

  stream(book: string): string {
    return streamName(book, this.generation);
  }

  async read(): Promise<Listing> {
    const length = await this.streams.length(BOOKS_STREAM);
    const entries = new Map<string, Entry>();
    let present = FIRST_GENERATION;
    for await (const page of this.streams.pages(BOOKS_STREAM, 0, length)) {
      for (const { type, data } of page) {
        const {
          book,
          generation = FIRST_GENERATION,
          ...rest
        } = Object(data) as { book?: unknown; generation?: string } & Import;
        if (type === 'LedgerRestored') present = generation;
        if (typeof book !== 'string' || generation !== this.generation) continue;
        if (type === 'ImportBegun') entries.set(book, { import: rest });
        else if (type === 'ImportFinished') entries.set(book, { ...entries.get(book), finished: true });
        else entries.set(book, entries.get(book) ?? {});
      }
    }
    return { entries, present, length };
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
      if (event === undefined || (await this.append(length, event))) return;
    }
  }

  /** Makes this generation the ledger, in one append. Gives the list of the one that was. */
  async makePresent(): Promise<BookList> {
    for (;;) {
      const { present, length } = await this.read();
      const event = { type: 'LedgerRestored', data: { setAside: present } } as const;
      if (await this.append(length, event)) return new BookList(this.streams, present);
    }
  }

  private append(position: number, { type, data: given }: ListEvent): Promise<boolean> {
    const { generation } = this;
    const data = { ...given, ...(generation !== FIRST_GENERATION && { generation }) };
    const id = eventId(sha256(canonicalJson([position, { type, data }])));
    return this.streams.append(BOOKS_STREAM, position, [jsonEvent({ id, type, data })]);
  }
}
