import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Head } from '../../../events/log/chain';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { Database } from '../../platform/event-log/sqlite/database';
import { letOthersRun } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { withTemporaryFile } from '../../platform/temporary-file';
import { SpanTables } from './span-tables';
import { toCells } from './spans';

const SPAN = 'span INTEGER PRIMARY KEY, valid_from TEXT, valid_to TEXT, mix_set INTEGER, charge TEXT';
const FIGURE = 'class_number INTEGER, span INTEGER, figure TEXT, PRIMARY KEY (class_number, span)';

// Figures are TEXT, since SQLite would keep any other type as a float. A span serves every class and mix that has it.
const TABLES = {
  book: 'book TEXT, position INTEGER, head TEXT',
  filings: `filing TEXT PRIMARY KEY, title TEXT, status TEXT, issued TEXT, effective TEXT, dockets TEXT, orders TEXT,
    replaces TEXT, position INTEGER, recorded_at TEXT, recorded_by TEXT`,
  classes: 'class TEXT PRIMARY KEY, class_number INTEGER',
  mixes: 'class TEXT, mix INTEGER, options TEXT, is_default INTEGER, PRIMARY KEY (class, mix)',
  mix_sets: 'mix_set INTEGER, mix INTEGER, own TEXT, PRIMARY KEY (mix_set, mix)',
  rate_spans: `${SPAN}, per TEXT, block INTEGER, up_to TEXT, certainty TEXT`,
  rate_figures: FIGURE,
  component_spans: `${SPAN}, block INTEGER, component TEXT, name TEXT, role TEXT, within TEXT, kind TEXT, filing TEXT,
    sheet TEXT, revision TEXT, basis TEXT`,
  component_figures: FIGURE,
};

const inEachMix = (kind: 'rate' | 'component'): string => `classes CROSS JOIN ${kind}_figures USING (class_number)
  CROSS JOIN ${kind}_spans USING (span) CROSS JOIN mix_sets USING (mix_set) CROSS JOIN mixes USING (class, mix)`;

const decimals = (figure: string): string => `max(0, length(${figure}) - instr(${figure} || '.', '.'))`;
const units = (figure: string): string =>
  `(replace(${figure}, '.', '') || substr('000000000', 1, decimals - ${decimals(figure)}))`;

/** A span's figure plus the mix's own, as `addFigures` gives it. */
const RATE = `CASE WHEN own = '0' THEN figure WHEN figure = '0' THEN own ELSE (
  SELECT CASE decimals WHEN 0 THEN units
    ELSE printf('%s%d.%0*d', substr('-', 1, units < 0), abs(units) / scale, decimals, abs(units) % scale) END
  FROM (SELECT *, ${units('figure')} + ${units('own')} AS units, substr('1000000000', 1, decimals + 1) + 0 AS scale
    FROM (SELECT max(${decimals('figure')}, ${decimals('own')}) AS decimals))) END`;

const SCHEMA = `
  ${Object.entries(TABLES)
    .map(([name, columns]) => `CREATE TABLE ${name} (${columns})${columns.endsWith(')') ? ' WITHOUT ROWID' : ''};`)
    .join('')}
  CREATE VIEW rates AS SELECT class, charge, per, block, up_to, options, is_default, valid_from, valid_to,
    CAST(${RATE} AS TEXT) AS rate, certainty FROM ${inEachMix('rate')};
  CREATE VIEW components AS SELECT class, charge, block, options, is_default, valid_from, valid_to, component,
    name, role, within, figure AS rate, kind, filing, sheet, revision, basis FROM ${inEachMix('component')};`;

/** Each row is JSON cells, with no brackets around them. */
const toJson = (rows: readonly string[]): string => `[${rows.map((row) => `[${row}]`).join()}]`;

function insert(database: Database, table: keyof typeof TABLES, rows: readonly string[]): void {
  const cells = TABLES[table].match(/TEXT|INTEGER/g)?.map((_, at) => `value ->> ${at}`);
  database.run(`INSERT INTO ${table} SELECT ${String(cells)} FROM jsonb_each(?)`, toJson(rows));
}

function insertClass(database: Database, tables: SpanTables, code: string, number: number): void {
  const { mixes, rates, components, firstComponent } = tables.fill(code);
  insert(database, 'classes', [toCells(code, number)]);
  insert(database, 'mixes', mixes);
  database.run('INSERT INTO rate_figures SELECT ?, key, value FROM json_each(?)', number, rates);
  database.run(
    'INSERT INTO component_figures SELECT ?, ? + key, value FROM json_each(?)',
    number,
    firstComponent,
    components,
  );
  // What is new to this class, so that no text grows with the whole book.
  insert(database, 'rate_spans', tables.rateSpans.takeNew());
  insert(database, 'component_spans', tables.componentSpans.takeNew());
  database.run(
    `INSERT INTO mix_sets SELECT sets.value ->> 0, mixes.key, mixes.value
      FROM json_each(?) AS sets, json_each(sets.value -> 1) AS mixes WHERE mixes.value NOT NULL`,
    toJson(tables.mixSets.takeNew()),
  );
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
    insertClass(database, tables, code, at);
    await letOthersRun();
  }
  database.run('COMMIT');
}

/** The projections as the bytes of an SQLite file, for tools that speak SQL. */
export function ratesDatabase(tariff: Tariff): Promise<Buffer> {
  return withTemporaryFile('sql', async (path) => {
    writeFileSync(path, '');
    const database = new Database(path, 'write');
    await fill(database, tariff).finally(() => database.close());
    return readFileSync(path);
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
