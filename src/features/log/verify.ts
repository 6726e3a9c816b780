import { named } from '../../../events/values/forms/inputs';
import { hexadecimal } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { operation } from '../../platform/operations/operation';
import { BookChoice } from '../../platform/operations/question';
import { lostDocuments } from '../documents';
import { readExport } from './read-export';
import { verificationReport } from './report';
import { StoredBook } from './stored-book';
import { toVerification, type Verification } from './verification';

const hash = hexadecimal('hash', 'the 64 hexadecimal digits of a hash from a receipt', /^([0-9a-f]{64})$/);

export class VerifyQuestion extends BookChoice {
  @Optional(hash, 'A hash from an earlier receipt, which must still be in the chain.') readonly head?: string;
  @Optional({ ...named('export'), holds: 'local' }, 'An export to check, in place of the ledger.')
  readonly export?: string;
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
    const stored = new StoredBook(await books.choose(book), true);
    const store = await stored.readAndInspect(log);
    const lost = await lostDocuments(log, stored.documents.values());
    return toVerification(stored, { store, document: [...lost.values()].map(({ message }) => message) }, head);
  },
});
