import { Writable } from 'node:stream';
import type { TestLedger } from '../../support/ledger';

/** Rebills a file's content in memory, and gives the output's text. */
export async function rebillText(ledger: TestLedger, content: string | Uint8Array, options = {}) {
  const chunks = [];
  const output = new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) });
  const summary = await ledger.rebill(Buffer.from(content), output, options);
  return { summary, text: Buffer.concat(chunks).toString() };
}

/** The same, with the rows as objects. */
export async function rebillRows(ledger: TestLedger, content: string | Uint8Array, options = {}) {
  const { summary, text } = await rebillText(ledger, content, { ...options, format: 'jsonl' });
  return { summary, rows: text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : [])) };
}

export const lines = (...all: string[]) => all.join('\n') + '\n';

/** Some of each row's cells, with a space between. */
export const cellsOf = (rows, ...names: string[]) => rows.map((row) => names.map((name) => row[name] ?? '-').join(' '));
