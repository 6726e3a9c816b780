import { StoreError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { digest, scalar } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import type { EventLog } from '../../platform/event-log/event-log';
import { operation } from '../../platform/operations/operation';
import { BookChoice } from '../../platform/operations/question';
import { letOthersRun } from '../../platform/pace';
import { faultInDocument } from '../documents';
import { readExport } from './read-export';
import { verificationReport } from './report';
import { type Verification, Verifier } from './verification';

const hash = scalar({
  wanted: 'the 64 hexadecimal digits of a hash from a receipt',
  accepts: (value) => digest.faults(value).length === 0,
  schema: { type: 'string' },
  placeholder: 'hash',
  read: (typed) => typed.toLowerCase(),
});

export class VerifyQuestion extends BookChoice {
  @Optional(hash, 'A hash from an earlier receipt, which must still be in the chain.') readonly head?: string;
  @Optional({ ...named('export'), holds: 'local' }, 'An export to check, in place of the ledger.')
  readonly export?: string;
}

export async function verifyBook(log: EventLog, book: string, head?: string): Promise<Verification> {
  const verifier = new Verifier(book, head);
  const storeProblems = await log.inspect(book);
  try {
    for await (const page of log.read(book, 0)) {
      for (const event of page) if (verifier.check(event)) await letOthersRun();
    }
  } catch (error) {
    // A deleted stream or an unfinished import cannot be read, and the store has already said why.
    if (storeProblems.length === 0 || !(error instanceof StoreError)) throw error;
  }
  const document: string[] = [];
  for (const attachment of verifier.documents.values()) {
    const fault = await faultInDocument(log, attachment);
    if (fault !== undefined) document.push(fault);
  }
  return verifier.finish({ store: storeProblems, document });
}

export default operation({
  summary: 'Check the hash chain, every event and every document',
  input: VerifyQuestion,
  examples: ['verify'],
  args: ['export'],
  report: verificationReport,
  routes: ['GET verify'],
  readsStore: true,
  async run({ book, head, export: path }, { books, log }): Promise<Verification> {
    if (path !== undefined) return (await readExport(path, head)).verification;
    return verifyBook(log, await books.choose(book), head);
  },
});
