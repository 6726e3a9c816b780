import { EMPTY_HEAD, type StoredEvent } from '../../events/log/chain';
import { isBookStream } from '../../src/platform/event-log/document-stream';
import { EventLog, PositionConflict } from '../../src/platform/event-log/event-log';

const ledgers = new Map<string, Map<string, StoredEvent[]>>();

/** The store of the `unit` project, which jest puts in place of the real ones. It keeps each ledger by its name. */
class MemoryLog extends EventLog {
  constructor(
    readonly name: string,
    private readonly streams: Map<string, StoredEvent[]>,
  ) {
    super();
  }

  async books() {
    return [...this.streams.keys()].filter(isBookStream).sort();
  }

  async *read(book, position) {
    const events = this.streams.get(book)?.slice(position) ?? [];
    if (events.length > 0) yield events;
  }

  async append(book, events) {
    const stream = this.streams.get(book) ?? [];
    const { revision, previous } = events[0];
    const isAtHead = stream.length === revision && (stream.at(-1) ?? EMPTY_HEAD).hash === previous;
    if (!isAtHead) throw new PositionConflict(book, revision);
    this.streams.set(book, [...stream, ...events]);
  }

  async importBook(book, batches) {
    this.streams.set(book, batches.flat());
  }

  subscribe(): never {
    throw new Error('A test that follows a ledger belongs to the integration project.');
  }

  async inspect() {
    return [];
  }

  async close() {}
}

export async function openEventLog(name: string) {
  ledgers.set(name, ledgers.get(name) ?? new Map());
  return new MemoryLog(name, ledgers.get(name));
}
