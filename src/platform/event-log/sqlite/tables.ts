import type { Database } from './database';
import { EventsTable } from './events-table';
import { HeadsTable } from './heads-table';

/** Where a book's events end, and why that cannot be trusted, if it cannot. */
export interface End {
  /** -1 for a book with no events. */
  readonly last: number;
  /** The events do not end where the `heads` table says. */
  readonly mismatch?: string;
  readonly fault?: string;
}

/** The ledger's two tables, as one connection sees them. */
export class Tables {
  readonly events: EventsTable;
  private readonly heads: HeadsTable;
  private faults: string[] | undefined;

  /** Closes the file, and throws, unless its events can be read. */
  constructor(private readonly db: Database) {
    this.events = new EventsTable(db);
    this.heads = new HeadsTable(db);
    try {
      this.events.check();
    } catch (error) {
      db.close();
      throw error;
    }
  }

  /** A book that has lost all of its events stays listed, so that reading it says so. */
  books(): string[] {
    return [...new Set([...this.events.books(), ...this.heads.books()])].sort();
  }

  /** What SQLite's own check finds, in a file that has no `heads` table to show what it has lost. */
  fault(): string | undefined {
    return this.heads.isInstalled ? undefined : (this.faults ??= this.events.faults())[0];
  }

  findEnd(book: string): End {
    return this.db.snapshot(() => {
      const last = this.events.lastRevision(book);
      if (!this.heads.isInstalled) return { last, fault: this.fault() };
      const { position, hash } = this.heads.of(book);
      if (position !== last + 1) return { last, mismatch: `${book} should end at event ${position}, and does not` };
      if (position === 0 || this.events.hashAt(book, last) === hash) return { last };
      return { last, mismatch: `the last event of ${book} is not the one that was written` };
    });
  }

  /** Brings a file of the first release up to date. Call it in a transaction, once `findEnd` has found no fault. */
  migrate(): void {
    if (!this.heads.isInstalled) this.heads.install();
  }
}
