import { setImmediate as letOthersRun } from 'node:timers/promises';
import { StoreError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { digest, scalar } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { BookChoice } from '../../platform/operations/question';
import { faultInDocument } from '../documents';
import { readExport } from './read-export';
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

export default operation({
  summary: 'Check the hash chain, every event and every document',
  input: VerifyQuestion,
  routes: ['GET verify'],
  readsStore: true,
  async run({ book, head, export: path }, { books, log }): Promise<Verification> {
    if (path !== undefined) return (await readExport(path, head)).verification;
    const id = await books.choose(book);
    const verifier = new Verifier(id, head);
    const storeProblems = await log.inspect(id);
    try {
      for await (const page of log.read(id, 0)) {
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
  },
});
