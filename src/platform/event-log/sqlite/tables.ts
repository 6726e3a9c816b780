import { DOCUMENT_PREFIX } from '../document-stream';
import type { Database } from './database';
import { EventsTable } from './events-table';
import { HEADS_TABLE } from './schema';

/** Where a book's events end, and why that cannot be trusted, if it cannot. */
interface End {
  /** -1 for a book with no events. */
  readonly last: number;
  /** The events do not end where the `heads` table says. */
  readonly mismatch?: string;
  readonly fault?: string;
}

/** The ledger's two tables, as one connection sees them. */
export class Tables {
  readonly events: EventsTable;
  private faults: string[] | undefined;

  /** Closes the file, and throws, unless its events can be read. */
  constructor(private readonly db: Database) {
    this.events = new EventsTable(db);
    try {
      this.events.check();
    } catch (error) {
      db.close();
      throw error;
    }
  }

  /** A book that has lost all of its events stays listed, so that reading it says so. */
  books(): string[] {
    const source = "heads WHERE typeof(book) = 'text' AND book < ?";
    const withHeads = this.hasHeads ? this.db.rows<[string]>('book', source, DOCUMENT_PREFIX).flat() : [];
    return [...new Set([...this.events.books(), ...withHeads])].sort();
  }

  /** What SQLite's own check finds, in a file that has no `heads` table to show what it has lost. */
  fault(): string | undefined {
    return this.hasHeads ? undefined : (this.faults ??= this.events.faults())[0];
  }

  findEnd(book: string): End {
    return this.db.snapshot(() => {
      const last = this.events.lastRevision(book);
      if (!this.hasHeads) return { last, fault: this.fault() };
      const [position = 0, hash] =
        this.db.rows<[number, string]>('position, hash', 'heads WHERE book = ?', book)[0] ?? [];
      if (position !== last + 1) return { last, mismatch: `${book} should end at event ${position}, and does not` };
      if (position === 0 || this.events.hashAt(book, last) === hash) return { last };
      return { last, mismatch: `the last event of ${book} is not the one that was written` };
    });
  }

  /** Brings a file of the first release up to date. Call it in a transaction, once `findEnd` has found no fault. */
  migrate(): void {
    if (!this.hasHeads) this.db.run(HEADS_TABLE);
  }

  private get hasHeads(): boolean {
    return this.db.value("SELECT count(*) FROM sqlite_master WHERE name IN ('heads', 'keep_heads')") === 2;
  }
}
