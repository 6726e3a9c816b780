import { RatebookError } from '../../../../events/values/error';
import { ExportQuestion, prepareExport } from '../../../features/log/export';
import { writeWhole } from '../../../platform/output';
import { Reply, streamed } from '../reply';
import { BYTES, type StreamRoute, TEXT } from './stream';

const TYPE = 'application/x-ndjson; charset=utf-8';
const SQLITE = 'application/vnd.sqlite3';

export const EXPORT: StreamRoute<ExportQuestion> = {
  query: ExportQuestion,
  description: 'The export. The headers Ratebook-Position and Ratebook-Head say where it ends.',
  gives: () => ({ 'application/x-ndjson': TEXT, [SQLITE]: BYTES, 'application/json': TEXT }),
  async send(question, ledger, names, closed) {
    const { exported, produce } = await prepareExport(question, ledger, names);
    const { position, head, broken, lost, documents } = exported;
    // A download has no room for a warning, so only `at` gets the part before a break.
    if (broken !== null) throw new RatebookError('broken-chain', broken);
    if (lost.length > 0) throw new RatebookError('document-damaged', lost.join(' '));
    const type = { jsonl: TYPE, sqlite: SQLITE, urdb: 'application/json' }[question.format ?? 'jsonl'];
    const headers = { 'content-type': type, 'ratebook-position': String(position), 'ratebook-head': head };
    if (documents > 0) return streamed(headers, closed, (out) => writeWhole(out, produce));
    // The events alone are small, and sent at once they get an ETag.
    const parts: Uint8Array[] = [];
    await produce((bytes) => void parts.push(bytes));
    return new Reply(Buffer.concat(parts), headers);
  },
};
