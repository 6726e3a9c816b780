import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { RatebookError } from '../../../../events/values/error';
import exportBook from '../../../features/log/export';
import { BookQuestion } from '../../../platform/operations/question';
import { type Stream, TEXT } from './stream';

export const EXPORT: Stream<BookQuestion> = {
  query: BookQuestion,
  description: 'The export. The headers Ratebook-Position and Ratebook-Head say where it ends.',
  gives: () => ({ 'application/x-ndjson': TEXT }),
  async send(question, reply, ledger, names) {
    const out = new PassThrough();
    const bytes = buffer(out);
    const { position, head, broken } = await exportBook
      .run({ ...question, out }, ledger, names)
      .finally(() => out.end());
    // A download has no room for a warning, so only `at` gets the part before a break.
    if (broken !== null) throw new RatebookError('broken-chain', broken);
    reply.headers({ 'ratebook-position': position, 'ratebook-head': head });
    await reply.type('application/x-ndjson; charset=utf-8').send(await bytes);
  },
};
