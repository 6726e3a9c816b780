import { readFileSync } from 'node:fs';
import { StoreError } from '../../../events/values/error';
import { EventLog } from '../../../src/platform/event-log/event-log';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { GAS, serve, WRITER } from '../../interfaces/http/server';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { pdfOf } from '../draft/support';
import { longSheets, sha, SHEETS, sheets } from './support';

const LONG = longSheets();
const HASH = sha(LONG.text);

async function written(write: (path: string) => Promise<unknown>) {
  const path = scratchPath('out');
  await write(path);
  return readFileSync(path, 'utf8');
}

const exported = (ledger) => written((path) => ledger.export(path));
const storedHash = async (ledger) => sha(await written((path) => ledger.document(HASH.slice(0, 8), path)));

async function withDocument() {
  const ledger = await ledgerWith([RATE_CASE]);
  await ledger.attach('case', LONG);
  return ledger;
}

let server: Awaited<ReturnType<typeof startDouble>>;
const remotes = [];
beforeEach(async () => (server = await startDouble()));
afterEach(async () => {
  for (const ledger of remotes.splice(0)) await ledger.context.close();
  await server.stop();
});

async function remoteLedger(filings = []) {
  remotes.push(await ledgerWith(filings, server.url));
  return remotes.at(-1);
}

test('a document larger than an append goes from SQLite to EventStoreDB and back', async () => {
  const [source, remote, back] = [await withDocument(), await remoteLedger(), await ledgerWith()];
  const text = await exported(source);
  await remote.import(scratchFile('a.jsonl', text));
  await back.import(scratchFile('b.jsonl', await exported(remote)));
  expect(sha(await exported(back))).toBe(sha(text));
  for (const ledger of [remote, back]) {
    expect([await storedHash(ledger), await ledger.books()]).toEqual([HASH, ['test-gas']]);
    expect(await ledger.verify()).toMatchObject({ ok: true, documents: 1 });
    expect(await ledger.replay()).toEqual(await source.replay());
  }
  expect((await source.export(scratchPath('early.jsonl'), { at: 7 })).documents).toBe(0);
});

test.each([
  ['SQLite', () => ledgerWith([RATE_CASE])],
  ['EventStoreDB', () => remoteLedger([RATE_CASE])],
])('in %s, an interrupted attach leaves a whole ledger, and a rerun finishes it', async (_, open) => {
  const ledger = await open();
  const before = await ledger.verify();
  const log = ledger.context.get(EventLog);
  const append = log.append.bind(log);
  const spy = jest.spyOn(log, 'append').mockImplementationOnce(append).mockRejectedValueOnce(new Error('Killed.'));
  await expect(ledger.attach('case', LONG)).rejects.toThrow('Killed.');
  expect([await ledger.verify(), await ledger.books()]).toEqual([before, ['test-gas']]);
  expect((await ledger.attach('case', LONG)).outcome).toBe('attached');
  expect(spy.mock.calls[2][1][0].revision).toBe(spy.mock.calls[1][1][0].revision);
  expect(await storedHash(ledger)).toBe(HASH);
  expect(await ledger.attach('case', LONG)).toMatchObject({ outcome: 'unchanged', position: before.position + 1 });
});

test('a source that does not fit records no filing, and a filing is stored with its attachment or not at all', async () => {
  const ledger = await remoteLedger([RATE_CASE]);
  const record = () =>
    ledger.record([asFile(filing('pga', '2023-01-01', [set('commodity', '0.4')]))], { source: LONG });
  const log = ledger.context.get(EventLog);
  const append = log.appendToBook.bind(log);
  let full = '~';
  jest.spyOn(log, 'appendToBook').mockImplementation((stream, events) => {
    const isFull = stream.startsWith(full) || events.some(({ type }) => type === full);
    return isFull ? Promise.reject(new StoreError('store-full', 'Full.')) : append(stream, events);
  });
  expect([(await refusalOf(record())).message, (await ledger.verify()).events]).toEqual(['Full.', 7]);
  full = 'DocumentAttached';
  expect([(await refusalOf(record())).message, (await ledger.verify()).events]).toEqual(['Full.', 7]);
  full = 'nothing';
  expect(await record()).toMatchObject({ filings: [{ outcome: 'recorded' }], documents: [{ outcome: 'attached' }] });
});

test('two writers that attach one file at once store it once', async () => {
  const one = await ledgerWith([RATE_CASE, filing('pga', '2023-01-01', [set('commodity', '0.4')])]);
  const other = await ledgerWith([], one.path);
  await Promise.all([one.attach('case', LONG), other.attach('pga', LONG)]);
  expect(await one.document(HASH, scratchPath('out'))).toMatchObject({ filings: ['case', 'pga'] });
  expect(await one.verify()).toMatchObject({ ok: true, documents: 1 });
});

test('neither start-up, an answer, the audit nor a replay reads the bytes', async () => {
  const ledger = await ledgerWith([], (await withDocument()).path);
  const read = jest.spyOn(ledger.context.get(EventLog), 'read');
  await Promise.all([ledger.rates({ on: '2022-06-01' }), ledger.audit(), ledger.replay(), ledger.documents()]);
  expect(new Set(read.mock.calls.map(([stream]) => stream))).toEqual(new Set(['test-gas']));
  expect(JSON.stringify(await ledger.log()).length).toBeLessThan(10_000);
});

async function tampered(sql: string) {
  const { path, context } = await withDocument();
  await context.close();
  const db = new Database(path, 'write');
  db.run(sql);
  db.close();
  return ledgerWith([], path);
}

test.each([
  ['changed', "UPDATE events SET data = replace(data, 'G', 'H') WHERE type = 'DocumentPart'"],
  ['lost', "DELETE FROM events WHERE type = 'DocumentPart' AND revision > 20"],
])('%s bytes are found and never handed out, and an export rescues the rest', async (_, sql) => {
  const ledger = await tampered(sql);
  expect((await ledger.verify()).problems).toMatchObject([{ message: expect.stringContaining(HASH) }]);
  expect((await refusalOf(storedHash(ledger))).code).toBe('document-damaged');
  const [path, fresh] = [scratchPath('rescue.jsonl'), await ledgerWith()];
  expect(await ratebook(['export', '--out', path, '--ledger', ledger.path])).toMatchObject({ status: 1 });
  expect(await fresh.import(path)).toMatchObject({ position: 8, lost: [HASH] });
  expect((await fresh.verify()).ok).toBe(false);
  await fresh.attach('case', LONG);
  expect(await fresh.verify()).toMatchObject({ ok: true, events: 8 });
});

test('an export whose document is changed or cut short is refused, and nothing is imported', async () => {
  const lines = (await exported(await withDocument())).trimEnd().split('\n');
  const ledger = await ledgerWith();
  for (const [changed, why] of [
    [lines.slice(0, 9), 'cut short'],
    [lines.slice(0, -1), 'cut short'],
    [lines.with(-1, lines.at(-1).slice(0, -9)), 'cut short'],
    [lines.with(12, lines[12].replace('G', 'H')), 'does not match its hash'],
    [[...lines, lines.at(-1)], 'past the 8 events'],
  ] as const) {
    expect((await refusalOf(ledger.import(scratchFile('bad.jsonl', changed.join('\n'))))).message).toContain(why);
  }
  expect(await ledger.books()).toEqual([]);
});

test('the command records with a source, shows the page, and gives the bytes back', async () => {
  const { path } = await ledgerWith();
  const run = (...args) => ratebook([...args, '--ledger', path]);
  const files = (text) => [
    scratchFile('case.json', JSON.stringify(RATE_CASE)),
    '--source',
    scratchFile('case.txt', text),
  ];
  const trial = await run('record', ...files(SHEETS.replace('40.000', '41.000')), '--dry-run');
  expect(trial.stdout).toMatch(/not-in-source: 1 error[^]*0\.40000 \(volumetric commodity, class R\)/);
  await run('record', ...files(SHEETS));
  const start = sha(SHEETS).slice(0, 8);
  expect((await run('rates', 'L', '--on', '2022-06-01')).stdout).toContain(`${start} p. 3`);
  expect((await run('documents', 'case')).stdout).toMatch(/9 of 9[^]*p\. 2 +volumetric: commodity/);
  expect((await run('document', start)).stdout).toBe(SHEETS);
  const notes = scratchFile('notes.txt', 'My own notes');
  expect((await run('document', start, '--out', notes)).stderr).toContain('--force');
  expect(readFileSync(notes, 'utf8')).toBe('My own notes');
  await run('document', start, '--out', notes, '--force');
  expect(readFileSync(notes, 'utf8')).toBe(SHEETS);
  expect(await run('document', '00000000')).toMatchObject({ status: 2 });
});

test('over HTTP, attaching needs a token, and a document is never served as a page', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const api = await serve(ledger.path);
  const place = `${GAS}/filings/case/documents`;
  const [html, pdf] = [
    '<!doctype html><script>alert(1)</script>',
    Buffer.from(await pdfOf(SHEETS.replaceAll('\f', '\n'))),
  ];
  expect((await api.post(place, html)).status).toBe(401);
  expect((await api.post(`${place}?dryRun`, html, WRITER)).status).toBe(200);
  expect((await api.get(`${GAS}/documents/${sha(html)}`)).status).toBe(404);
  expect(
    (await api.post(`${place}?accept=wrong-document&name=${encodeURIComponent('a"\r\nb: é.html')}`, html, WRITER))
      .status,
  ).toBe(201);
  expect((await api.post(`${place}?name=case.pdf`, pdf, WRITER)).json).toMatchObject({ type: 'pdf', found: 9 });
  expect((await api.post(place, LONG.text, WRITER)).status).toBe(201);
  expect(await api.get(`${GAS}/documents/${sha(html)}`)).toMatchObject({
    text: html,
    type: 'text/plain',
    headers: {
      'x-content-type-options': 'nosniff',
      'content-security-policy': expect.stringMatching(/^sandbox; default-src 'none'/),
      'content-disposition': "inline; filename*=UTF-8''a%22%20%20b%3A%20%C3%A9.html.txt",
    },
  });
  const served = await api.get(`${GAS}/documents/${sha(pdf)}`);
  expect([served.type, sha(served.bytes)]).toEqual(['application/pdf', sha(pdf)]);
  expect((await api.get(`${GAS}/documents`)).json).toEqual(await ledger.documents());
  expect(sha((await api.get(`${GAS}/export`)).text)).toBe(sha(await exported(ledger)));
  expect((await api.post(`${GAS}/filings/none/documents`, sheets().text, WRITER)).status).toBe(404);
});
