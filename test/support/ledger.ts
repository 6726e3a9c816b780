import type { INestApplicationContext } from '@nestjs/common';
import { digestOfBook } from '../../projections/projection';
import { Ratebook } from '../../src/interfaces/library/ratebook';
import { Ledger } from '../../src/platform/ledger/ledger';
import { startContext } from '../../src/ratebook.module';
import { scratchPath } from './scratch';

const contexts: INestApplicationContext[] = [];
afterAll(() => Promise.all(contexts.map((context) => context.close())));

export type TestLedger = Ratebook & { path: string; context: INestApplicationContext };

/** Opens a ledger, new unless a path is given, and records these filings in it. It is closed after the test file. */
export async function ledgerWith(filings: object[] = [], path = scratchPath('ledger.db')): Promise<TestLedger> {
  const context = await startContext({ ledger: path, create: true });
  contexts.push(context);
  const ledger = Object.assign(context.get(Ratebook), { path, context });
  if (filings.length > 0) await ledger.record(filings.map(asFile), { accept: ['all'] });
  return ledger;
}

let shipped: Promise<TestLedger>;

/** A new ledger with the shipped filings. They are read once for each test file, and then copied. */
export async function shippedLedger(): Promise<TestLedger> {
  shipped ??= ledgerWith().then(async (ledger) => (await ledger.init(), ledger));
  const path = scratchPath('shipped.jsonl');
  await (await shipped).export(path);
  const ledger = await ledgerWith();
  await ledger.import(path);
  return ledger;
}

export function asFile(filing) {
  return { name: `${filing.filing}.json`, text: JSON.stringify(filing, null, 1) };
}

/** The error that a promise is rejected with. */
export async function refusalOf(promise: Promise<unknown>) {
  const answer = await promise.catch((error) => error);
  expect(answer).toHaveProperty('code');
  return answer;
}

/** The digest of the projections that answer questions, which `replay` leaves as they are. */
export async function liveDigest({ context }: TestLedger) {
  const { books, projections } = context.get(Ledger);
  return digestOfBook((await books.tariff({})).book, projections.all);
}
