import { RatebookError } from '../../../../events/values/error';
import { ExportQuestion, prepareExport } from '../../../features/log/book-export';
import { writeWhole } from '../../../platform/output';
import { begin, BYTES, outputTo, type Stream, TEXT } from './stream';

const TYPE = 'application/x-ndjson; charset=utf-8';
const SQLITE = 'application/vnd.sqlite3';

export const EXPORT: Stream<ExportQuestion> = {
  query: ExportQuestion,
  description: 'The export. The headers Ratebook-Position and Ratebook-Head say where it ends.',
  gives: () => ({ 'application/x-ndjson': TEXT, [SQLITE]: BYTES }),
  async send(question, reply, ledger, names) {
    const { exported, produce } = await prepareExport(question, ledger, names);
    const { position, head, broken, lost, documents } = exported;
    // A download has no room for a warning, so only `at` gets the part before a break.
    if (broken !== null) throw new RatebookError('broken-chain', broken);
    if (lost.length > 0) throw new RatebookError('document-damaged', lost.join(' '));
    reply.headers({ 'ratebook-position': position, 'ratebook-head': head });
    if (documents > 0) {
      await writeWhole(outputTo(reply, TYPE), produce);
      begin(reply, TYPE).end();
      return;
    }
    // The events alone are small, and sent at once they get an ETag.
    const parts: Uint8Array[] = [];
    await produce((bytes) => void parts.push(bytes));
    await reply.type(question.format === 'sqlite' ? SQLITE : TYPE).send(Buffer.concat(parts));
  },
};
