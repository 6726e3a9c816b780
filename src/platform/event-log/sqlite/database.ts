import { pathToFileURL } from 'node:url';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';

/** No mode makes a missing file. `immutable` takes no locks, and makes no `-wal` or `-shm` file. */
const MODES = { write: 'mode=rw', read: 'mode=ro', immutable: 'mode=ro&immutable=1' };
export type Mode = keyof typeof MODES;

type Parameter = string | number;

const BUSY_TIMEOUT_MS = 100;

/**
 * An open SQLite file. It never calls the driver's `prepare`: in the driver's last release for Node 20, a prepared
 * statement keeps the file open after `close` until it is garbage collected, and its `all` drops error codes.
 * `exec` has neither fault but takes and returns no values, so they pass through two SQL functions.
 */
export class Database {
  private readonly driver: DatabaseSyncInstance;
  private parameters: readonly Parameter[] = [];
  private results: unknown[][] = [];

  constructor(path: string, mode: Mode) {
    this.driver = new DatabaseSync(`${fileUri(path)}?${MODES[mode]}`, { timeout: BUSY_TIMEOUT_MS });
    // `directOnly` keeps both from the file's own triggers and views.
    this.driver.function('parameter', { directOnly: true, deterministic: true }, (at: number) => this.parameters[at]);
    this.driver.function('result', { directOnly: true, varargs: true }, (...row: unknown[]) => {
      this.results.push(row);
    });
  }

  get isOpen(): boolean {
    return this.driver.isOpen;
  }

  /** Each `?` in `sql` stands for the next parameter. */
  run(sql: string, ...parameters: Parameter[]): void {
    let at = 0;
    this.parameters = parameters;
    this.driver.exec(sql.replaceAll('?', () => `parameter(${at++})`));
  }

  /** The `columns` of each row of `source`, which is a table or a query in parentheses. */
  rows<Row extends unknown[]>(columns: string, source: string, ...parameters: Parameter[]): Row[] {
    try {
      this.run(`SELECT result(${columns}) FROM ${source}`, ...parameters);
      return this.results as Row[];
    } finally {
      this.results = [];
    }
  }

  /** The first value that a query finds, or null. */
  value(sql: string, ...parameters: Parameter[]): unknown {
    return this.rows('value', `(SELECT (${sql}) AS value)`, ...parameters)[0]?.[0];
  }

  /** Takes the write lock before `work` reads anything. */
  transaction(work: () => void): void {
    this.run('BEGIN IMMEDIATE');
    try {
      work();
      this.run('COMMIT');
    } catch (error) {
      // After some failures, such as a full disk, SQLite has rolled back already.
      if (this.driver.isTransaction) this.run('ROLLBACK');
      throw error;
    }
  }

  /** All that `work` reads is of one moment. */
  snapshot<T>(work: () => T): T {
    this.run('SAVEPOINT snapshot');
    try {
      return work();
    } finally {
      if (this.driver.isTransaction) this.run('RELEASE snapshot');
    }
  }

  close(): void {
    if (this.isOpen) this.driver.close();
  }
}

/** SQLite takes no host in a URI, so a Windows share's host goes in the path. */
function fileUri(path: string): string {
  const { host, pathname } = pathToFileURL(path);
  return `file://${host && `//${host}`}${pathname}`;
}
