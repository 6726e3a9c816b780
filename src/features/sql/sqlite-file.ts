import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { Head } from '../../../events/log/chain';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Database } from '../../platform/event-log/sqlite/database';
import { letOthersRun } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { withTemporaryFile } from '../../platform/temporary-file';
import { classSpans } from './rate-rows';
import type { Span } from './spans';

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

const WHOSE_AND_WHEN = 'class, options, is_default, valid_from, valid_to';
/** The order in which each table's cells are given. */
const COLUMNS = {
  filings: 'filing, title, status, issued, effective, dockets, orders, replaces, position, recorded_at, recorded_by',
  rates: `${WHOSE_AND_WHEN}, charge, per, block, up_to, rate, certainty`,
  components: `${WHOSE_AND_WHEN}, charge, block, component, name, role, within, rate, kind, filing, sheet, revision, basis`,
};

/** `rows` is a JSON list of lists, each with a cell for each column. */
function insert(database: Database, table: string, columns: string, rows: string): void {
  const cells = columns.split(',').map((_, at) => `value ->> ${at}`);
  database.run(`INSERT INTO ${table} (${columns}) SELECT ${cells.join()} FROM json_each(?)`, rows);
}

function spanRows(spans: readonly Span[]): string {
  return `[${spans.map(({ owner, from, to, cells }) => `[${owner},"${from}",${to && `"${to}"`},${cells}]`).join()}]`;
}

function filingRow({ version: { opening }, versions: [first], status, effective }: Standing): unknown[] {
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
  database.run('INSERT INTO book VALUES (?, ?, ?)', book.id, view.position, book.headAt(view.position).hash);
  insert(database, 'filings', COLUMNS.filings, JSON.stringify(book.filings.standings(view).map(filingRow)));
  const codes = tariff.classCodes();
  for (const [at, code] of codes.entries()) {
    tellProgress('Writing the classes', at, codes.length);
    const spans = classSpans(tariff, code);
    for (const table of ['rates', 'components'] as const)
      insert(database, table, COLUMNS[table], spanRows(spans[table]));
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
