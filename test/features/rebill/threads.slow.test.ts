// However the rows are shared among threads, the output and the summary are those of one thread.
import { createHash } from 'node:crypto';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { addDays } from '../../../events/values/calendar';
import { Thread } from '../../../src/features/rebill/threads/thread';
import { shippedLedger } from '../../support/ledger';

const CLASSES = ['2', '2', '03CSF', '27', '32CTI'];
const ODD_CLASSES = { 301: 'Residential', 302: '31CSF', 303: 'nonsense' };
const ROWS_A_CHUNK = 1400;

/** Accounts come round in every chunk, with gaps, overlaps, cancels, totals, bad cells and rows for decimal.js. */
function chunkOf(at: number, hasSlowRows: boolean): string {
  const rows = Array.from({ length: ROWS_A_CHUNK }, (_, account) => {
    const from = addDays('2020-07-05', 30 * at + (account % 9) + (account % 97 === at ? 3 : 0));
    const to = addDays('2020-07-05', 30 * at + (account % 9) + 30 + (account % 89 === at ? 2 : 0));
    const code = account === 7 ? `label ${at}` : (ODD_CLASSES[account] ?? CLASSES[account % CLASSES.length]);
    const therms = { 11: 'many', 16: '-5', 24: '007', 32: '1.00000000000000001' }[account % 500] ?? account / 4;
    const hdd = account % 3 === 0 ? '500,450.5' : ',';
    return account === 1000 ? 'Total,,,,99,,,' : `${account},${code},${from},${to},${therms},${hdd},${account % 70}.25`;
  });
  return `${rows.slice(0, hasSlowRows ? 100 : undefined).join('\n')}\n`;
}

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));
afterEach(() => jest.restoreAllMocks());

async function rebill(threads: number, options: { monthly?: boolean; [more: string]: unknown }) {
  const [begun, billed] = [jest.spyOn(Thread.prototype, 'begin'), jest.spyOn(Thread.prototype, 'bill')];
  async function* file() {
    yield 'account,class,from,to,therms,hdd_normal,hdd_actual,billed\n';
    for (let at = 0; at < 7; at++) {
      while (begun.mock.contexts.some((thread: Thread) => !thread.isReady && !thread.hasRoom)) await sleep(10);
      // The reader looks ahead into the second chunk, and only a later one can wait for a thread to be ready.
      yield chunkOf(at, options.monthly && at > 1);
    }
  }
  const chunks = [];
  const output = new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) });
  const summary = await ledger.rebill(file(), output, { ...options, threads });
  return { summary, bytes: Buffer.concat(chunks), given: billed.mock.calls.length };
}

test.each([
  { format: 'csv' },
  { format: 'jsonl', beforeKnownOn: '2021-01-15', classMap: { 'label 5': '27' } },
  { format: 'xlsx' },
  { monthly: true },
])('%j', async (options) => {
  const one = await rebill(1, options);
  const three = await rebill(3, options);
  expect([one.given, three.given > 0]).toEqual([0, true]);
  expect(three.bytes.equals(one.bytes)).toBe(true);
  expect(JSON.stringify(three.summary, null, 1)).toBe(JSON.stringify(one.summary, null, 1));
  const { gaps, overlaps, errors, rows, warnings, classLabels } = one.summary;
  expect(Math.min(gaps, overlaps, errors, rows - errors, warnings.length, classLabels.length)).toBeGreaterThan(0);
});

test('a large file starts a second thread before its first row', async () => {
  const rows = Array.from(
    { length: 7000 },
    (_, at) => `${at},2,2021-06-01,2021-07-01,${at % 90},${'x'.repeat(10_000)}`,
  );
  const file = Buffer.from(['account,class,from,to,therms,memo', ...rows].join('\n'));
  const begun = jest.spyOn(Thread.prototype, 'begin');
  const run = async (threads: number) => {
    const [digest, started] = [createHash('sha256'), new Set()];
    const write = (chunk, _, done) => (digest.update(chunk), started.add(begun.mock.calls.length), done());
    const summary = await ledger.rebill(file, new Writable({ write }), { threads });
    return { summary, bytes: digest.digest('hex'), started: [...started] };
  };
  const one = await run(1);
  expect(await run(2)).toEqual({ ...one, started: [1] });
});

test('a small file starts no thread', async () => {
  const begun = jest.spyOn(Thread.prototype, 'begin');
  const output = new Writable({ write: (_, __, done) => done() });
  await ledger.rebill(Buffer.from('class,from,to,therms\n2,2021-06-01,2021-07-01,5\n'), output, { threads: 4 });
  expect(begun).not.toHaveBeenCalled();
});

test('a thread that dies fails the run', async () => {
  const { bill } = Thread.prototype;
  jest.spyOn(Thread.prototype, 'bill').mockImplementation(async function (this: Thread, ...given) {
    await this.stop();
    return bill.apply(this, given);
  });
  await expect(rebill(2, {})).rejects.toThrow('A thread stopped');
});
