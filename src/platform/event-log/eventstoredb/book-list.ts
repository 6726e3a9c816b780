import { jsonEvent, type RecordedEvent } from '@eventstore/db-client';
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

/** The books of one generation. */
export interface Listing {
  readonly generation: string;
  readonly entries: ReadonlyMap<string, Entry>;
  /** How many events the list had. */
  readonly length: number;
  stream(book: string): string;
}

type ListData = { book?: unknown; generation?: string } & Import;

/** The books of the `chosen` generation, or by default of the present one. */
function toListing(events: readonly RecordedEvent[], chosen?: string): Listing {
  const restored = Object(events.findLast(({ type }) => type === 'LedgerRestored')?.data) as ListData;
  const wanted = chosen ?? restored.generation ?? FIRST_GENERATION;
  const entries = new Map<string, Entry>();
  for (const { type, data } of events) {
    const { book, generation = FIRST_GENERATION, ...rest } = Object(data) as ListData;
    if (typeof book !== 'string' || generation !== wanted) continue;
    if (type === 'ImportBegun') entries.set(book, { import: rest });
    else if (type === 'ImportFinished') entries.set(book, { ...entries.get(book), finished: true });
    else entries.set(book, entries.get(book) ?? {});
  }
  const length = Number(events.at(-1)?.revision ?? -1) + 1;
  return { generation: wanted, entries, length, stream: (book) => streamName(book, wanted) };
}

/** The stream that names the books, since listing a server's streams takes an administrator. */
export class BookList {
  private kept: readonly RecordedEvent[] | undefined;

  /** With no `generation`, it follows the present one from restore to restore. */
  constructor(
    private readonly streams: Streams,
    private readonly generation?: string,
  ) {}

  /** The list as it is now. */
  async read(generation = this.generation): Promise<Listing> {
    return toListing(await this.events(), generation);
  }

  /** The list as it was last read. */
  async recall(): Promise<Listing> {
    return toListing(this.kept ?? (await this.events()), this.generation);
  }

  /**
   * Adds the event that `decide` gives, if any. `decide` is called again whenever another writer has changed the list
   * first.
   */
  async add(
    listing: Listing,
    book: string,
    decide: (entry: Entry | undefined) => Promise<ListEvent | undefined> | ListEvent | undefined,
  ): Promise<void> {
    const event = await decide(listing.entries.get(book));
    if (event === undefined || (await this.append(listing, event))) return;
    await this.add(await this.read(listing.generation), book, decide);
  }

  /**
   * Makes this list's generation the present one, in one append. It gives the listing of the generation that is set
   * aside.
   */
  async makePresent(): Promise<Listing> {
    for (;;) {
      const events = await this.events();
      const former = toListing(events);
      const event = { type: 'LedgerRestored', data: { setAside: former.generation } } as const;
      if (await this.append(toListing(events, this.generation), event)) return former;
    }
  }

  /** The stream is read again only when its last event is not the one that is kept. */
  private async events(): Promise<readonly RecordedEvent[]> {
    const last = await this.streams.lastEvent(BOOKS_STREAM);
    if (this.kept && this.kept.at(-1)?.id === last?.id) return this.kept;
    const events: RecordedEvent[] = [];
    for await (const page of this.streams.pages(BOOKS_STREAM, 0, Number(last?.revision ?? 0))) events.push(...page);
    return (this.kept = last ? [...events, last] : []);
  }

  private append({ length, generation }: Listing, { type, data: given }: ListEvent): Promise<boolean> {
    const data = { ...given, ...(generation !== FIRST_GENERATION && { generation }) };
    const id = eventId(sha256(canonicalJson([length, { type, data }])));
    return this.streams.append(BOOKS_STREAM, length, [jsonEvent({ id, type, data })]);
  }
}
