import { MAX_DOCUMENT_BYTES } from '../../../events/documents/attachment';
import { named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { byFiling } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { file, type FileInput } from '../../platform/given-file';
import { CheckedWrite, toWarning } from '../audit';
import { type AttachedDocument, decideAttachments } from './attaching';
import { readDocument } from './read-document';
import { documentWarnings } from './lookup';
import { storeDocument } from './store';
import { attachReport, type Attached } from './report';

export class AttachRequest extends CheckedWrite {
  @Required(named('filing'), "The filing's id.") readonly filing!: string;
  @Required(file('document'), 'The PDF or text that it was entered from.') readonly file!: FileInput;
  @Optional(named('name'), "What to call the document. By default, the file's name.") readonly name?: string;
}

export default operation({
  summary: "Store a filing's source document, and find each of its figures there",
  input: AttachRequest,
  args: ['filing', 'file'],
  examples: ['attach 20-17 advice-20-17.pdf'],
  report: attachReport,
  routes: ['POST filings/:filing/documents'],
  body: 'file',
  bodyBytes: MAX_DOCUMENT_BYTES,
  wrote: ({ outcome, dryRun }: Attached) => outcome === 'attached' && !dryRun,
  async run({ filing, file, name, ...options }, { books, writer, log, clock }): Promise<Attached> {
    const { dryRun = false } = options;
    const id = await books.choose(options.book, byFiling(filing));
    const command = { ...options, filings: [filing], source: await readDocument(file, name) };
    // The bytes are stored once nothing is refused, and before the event that refers to them.
    decideAttachments(await books.current(id), command);
    if (!dryRun) await storeDocument(log, command.source, command.source.bytes, clock.now());
    const { decided, receipt } = await writer.write(id, (book) => decideAttachments(book, command), options);
    const attached = decided.documents[0] as AttachedDocument;
    const warnings = [...decided.mistakes.map(toWarning), ...documentWarnings(attached)];
    return { ...receipt, dryRun, ...attached, warnings };
  },
});
