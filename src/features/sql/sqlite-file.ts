import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { Head } from '../../../events/log/chain';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Database } from '../../platform/event-log/sqlite/database';
import { letOthersRun } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { withTemporaryFile } from '../../platform/temporary-file';
import { SpanTables } from './span-tables';
import { toCells } from './spans';

// Figures are TEXT, since SQLite would keep any other type as a float.
const TABLES = {
  book: 'book TEXT, position INTEGER, head TEXT',
  filings: `filing TEXT PRIMARY KEY, title TEXT, status TEXT, issued TEXT, effective TEXT, dockets TEXT, orders TEXT,
    replaces TEXT, position INTEGER, recorded_at TEXT, recorded_by TEXT`,
  mixes: 'class TEXT, mix INTEGER, options TEXT, is_default INTEGER',
  rate_spans: `class TEXT, valid_from TEXT, valid_to TEXT, by_mix TEXT, charge TEXT, per TEXT, block INTEGER, up_to TEXT,
    certainty TEXT`,
  component_spans: `class TEXT, valid_from TEXT, valid_to TEXT, by_mix TEXT, charge TEXT, block INTEGER, component TEXT,
    name TEXT, role TEXT, within TEXT, rate TEXT, kind TEXT, filing TEXT, sheet TEXT, revision TEXT, basis TEXT`,
};

const IN_EACH_MIX = `AS span CROSS JOIN json_each(by_mix) CROSS JOIN mixes
    WHERE value IS NOT NULL AND mixes.class = span.class AND mix = key`;

const SCHEMA = `
  ${Object.entries(TABLES)
    .map(([name, columns]) => `CREATE TABLE ${name} (${columns});`)
    .join('')}
  CREATE UNIQUE INDEX mixes_by_number ON mixes (class, mix);
  CREATE VIEW rates AS SELECT span.class AS class, charge, per, block, up_to, options, is_default, valid_from, valid_to,
    CAST(value AS TEXT) AS rate, certainty FROM rate_spans ${IN_EACH_MIX};
  CREATE VIEW components AS SELECT span.class AS class, charge, block, options, is_default, valid_from, valid_to, component,
    name, role, within, rate, kind, filing, sheet, revision, basis FROM component_spans ${IN_EACH_MIX};`;

/** These are quicker to make once the rows are in. */
const INDEXES = `
  CREATE INDEX rates_by_day ON rate_spans (class, valid_from);
  CREATE INDEX components_by_day ON component_spans (class, valid_from);`;

/** The cell in which the spans of several classes differ. */
const OWN_CELL = { rate_spans: 'by_mix', component_spans: 'rate' };

const columnNames = (table: keyof typeof TABLES): string[] => TABLES[table].match(/\b[a-z_]+\b/g) ?? [];

/** Each row is JSON cells, with no brackets around them. */
function insert(database: Database, table: keyof typeof TABLES, rows: readonly string[], into: string = table): void {
  const cells = columnNames(table).map((_, at) => `value ->> ${at}`);
  const json = `[${rows.map((row) => `[${row}]`).join()}]`;
  database.run(`INSERT INTO ${into} SELECT ${cells.join()} FROM jsonb_each(?)`, json);
}

function insertClass(database: Database, tables: SpanTables, code: string): void {
  const filled = tables.fill(code);
  insert(database, 'mixes', filled.mixes);
  for (const table of ['rate_spans', 'component_spans'] as const) {
    const [, ...columns] = columnNames(table);
    database.run(`CREATE TEMP TABLE IF NOT EXISTS ${table}_cells (number INTEGER PRIMARY KEY, ${columns.join()})`);
    insert(database, table, tables.spans[table].fresh.splice(0), `${table}_cells`);
    const cells = columns.map((column) => (column === OWN_CELL[table] ? 'value' : column));
    const source = `json_each(?) CROSS JOIN ${table}_cells ON number = key`;
    database.run(`INSERT INTO ${table} SELECT ?, ${cells.join()} FROM ${source}`, code, filled[table]);
  }
}

function filingRow({ version: { opening }, versions: [first], status, effective }: Standing): string {
  const { filing, title, issued, dockets, orders, replaces = null } = opening;
  const recorded = [first?.head.position ?? null, first?.recordedAt ?? null, first?.first.by ?? null];
  return toCells(
    filing,
    title,
    status,
    issued,
    effective,
    JSON.stringify(dockets),
    JSON.stringify(orders),
    replaces,
    ...recorded,
  );
}

/** Large pages take fewer calls to write, and a file that fails is thrown away, so it needs no journal. */
const SETTINGS = ['page_size = 32768', 'journal_mode = OFF', 'synchronous = OFF', 'temp_store = MEMORY'];

async function fill(database: Database, tariff: Tariff): Promise<void> {
  const { book, view } = tariff;
  for (const setting of SETTINGS) database.run(`PRAGMA ${setting}`);
  database.run(`BEGIN; ${SCHEMA}`);
  database.run('INSERT INTO book VALUES (?, ?, ?)', book.id, view.position, book.headAt(view.position).hash);
  insert(database, 'filings', book.filings.standings(view).map(filingRow));
  const [codes, tables] = [tariff.classCodes(), new SpanTables(tariff)];
  for (const [at, code] of codes.entries()) {
    tellProgress('Writing the classes', at, codes.length);
    insertClass(database, tables, code);
    await letOthersRun();
  }
  database.run(`${INDEXES} COMMIT`);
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
    if (!names.every(([name]) => [...Object.keys(TABLES), 'rates', 'components'].includes(name))) return undefined;
    const [row] = database.rows<[string, number, string]>('book, position, head', 'book');
    return row && { book: row[0], head: { position: row[1], hash: row[2] }, lost: [] };
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}
