import { MAX_DOCUMENT_BYTES } from '../../../events/documents/attachment';
import { named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import type { Warning } from '../../../projections/timeline/evidence';
import { byFiling } from '../../platform/ledger/book-selector';
import type { Receipt } from '../../platform/ledger/writer.service';
import { operation } from '../../platform/operations/operation';
import { WriteOptions } from '../../platform/operations/question';
import { file, type FileInput } from '../../platform/given-file';
import { type AttachedDocument, attachSource } from './attaching';
import { readDocument } from './read-document';
import { warningsOf } from './report';

export class AttachRequest extends WriteOptions {
  @Required(named('filing'), "The filing's id.") readonly filing!: string;
  @Required(file('document'), 'The PDF or text that it was entered from.') readonly file!: FileInput;
  @Optional(named('name'), "What to call the document. By default, the file's name.") readonly name?: string;
}

export interface Attached extends Receipt, AttachedDocument {
  readonly dryRun: boolean;
  readonly warnings: readonly Warning[];
}

export default operation({
  summary: "Store a filing's source document, and find each of its figures there",
  input: AttachRequest,
  routes: ['POST filings/:filing/documents'],
  body: 'file',
  bodyBytes: MAX_DOCUMENT_BYTES,
  wrote: ({ outcome, dryRun }: Attached) => outcome === 'attached' && !dryRun,
  async run({ filing, file, name, ...options }, ledger): Promise<Attached> {
    const id = await ledger.books.choose(options.book, byFiling(filing));
    const { documents, receipt } = await attachSource(ledger, id, [filing], await readDocument(file, name), options);
    const attached = documents[0] as AttachedDocument;
    return { ...receipt, dryRun: options.dryRun ?? false, ...attached, warnings: warningsOf(attached) };
  },
});
