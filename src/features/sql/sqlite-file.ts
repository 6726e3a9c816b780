import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { Head } from '../../../events/log/chain';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Database } from '../../platform/event-log/sqlite/database';
import { withTemporaryFile } from '../../platform/temporary-file';
import { letOthersRun } from '../../platform/pace';
import { spansOfClass } from './rate-rows';
import type { Span, Value } from './spans';

// Figures are TEXT, since SQLite would keep any other type as a float.
const SCHEMA = `
  CREATE TABLE book (book TEXT, position INTEGER, head TEXT);
  CREATE TABLE rates (class TEXT, charge TEXT, per TEXT, block INTEGER, up_to TEXT, options TEXT, is_default INTEGER,
    valid_from TEXT, valid_to TEXT, rate TEXT, certainty TEXT);
  CREATE TABLE components (class TEXT, charge TEXT, block INTEGER, options TEXT, is_default INTEGER,
    valid_from TEXT, valid_to TEXT, component TEXT, name TEXT, role TEXT, within TEXT, rate TEXT, kind TEXT,
    filing TEXT, sheet TEXT, revision TEXT, basis TEXT);
  CREATE TABLE filings (filing TEXT PRIMARY KEY, title TEXT, status TEXT, issued TEXT, effective TEXT, dockets TEXT,
    orders TEXT, replaces TEXT, position INTEGER, recorded_at TEXT, recorded_by TEXT);
  CREATE INDEX rates_by_day ON rates (class, valid_from);
  CREATE INDEX components_by_day ON components (class, valid_from);`;

function insert(database: Database, table: string, rows: readonly (readonly Value[])[]): void {
  const columns = rows[0]?.map((_, at) => `value ->> ${at}`).join();
  if (columns) database.run(`INSERT INTO ${table} SELECT ${columns} FROM json_each(?)`, JSON.stringify(rows));
}

/** The dates follow the `before` columns that say which rate it is. */
function withDates(spans: readonly Span[], before: number): Value[][] {
  return spans.map(({ row, from, to }) => row.toSpliced(before, 0, from, to));
}

function filingRow({ version: { opening }, versions: [first], status, effective }: Standing): Value[] {
  const { filing, title, issued, dockets, orders, replaces = null } = opening;
  const recorded = [first?.head.position ?? null, first?.recordedAt ?? null, first?.first.by ?? null];
  return [
    filing,
    title,
    status,
    issued,
    effective,
    JSON.stringify(dockets),
    JSON.stringify(orders),
    replaces,
    ...recorded,
  ];
}

async function fill(database: Database, tariff: Tariff): Promise<void> {
  const { book, view } = tariff;
  database.run(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; ${SCHEMA}`);
  insert(database, 'book', [[book.id, view.position, book.headAt(view.position).hash]]);
  insert(database, 'filings', book.filings.standings(view).map(filingRow));
  for (const code of tariff.classCodes()) {
    const { rates, components } = spansOfClass(tariff, code);
    insert(database, 'rates', withDates(rates, 7));
    insert(database, 'components', withDates(components, 5));
    await letOthersRun();
  }
}

/** The projections as the bytes of an SQLite file, for tools that speak SQL. */
export function ratesDatabase(tariff: Tariff): Promise<Buffer> {
  return withTemporaryFile('sql', async (path) => {
    await writeFile(path, '');
    const database = new Database(path, 'write');
    await fill(database, tariff).finally(() => database.close());
    return readFile(path);
  });
}

/** Undefined for any other file, for one that is in use, and for one to which a user has added tables or views. */
export function ratesHeaderIn(path: string): { book: string; head: Head; lost: [] } | undefined {
  let database: Database | undefined;
  try {
    if (existsSync(`${path}-wal`)) return undefined;
    database = new Database(path, 'immutable');
    const names = database.rows<[string]>('name', "sqlite_master WHERE type != 'index' AND name NOT LIKE 'sqlite%'");
    if (names.flat().sort().join() !== 'book,components,filings,rates') return undefined;
    const [row] = database.rows<[string, number, string]>('book, position, head', 'book');
    return row && { book: row[0], head: { position: row[1], hash: row[2] }, lost: [] };
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}
