import { availableParallelism } from 'node:os';
import type { Writable } from 'node:stream';
import { badField } from '../../../../events/values/error';
import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { labelNames } from '../../../../events/values/wording';
import { RebillOptions } from '../../../features/rebill/options';
import rebill from '../../../features/rebill/rebill';
import type { GivenFile } from '../../../platform/given-file';
import { toProblem } from '../problem';
import { Reply, streamed } from '../reply';
import { BYTES, MEDIA_TYPES, type StreamRoute, TEXT, withCharset, withinTime } from './stream';

class RebillQuery extends RebillOptions {
  @Optional(
    oneOf('a place', ['only', 'last']),
    '`only`: the summary as JSON, and no rows. `last`: as the last line of jsonl.',
  )
  readonly summary?: 'only' | 'last';
  @Optional(flag, 'In the rows and notes, call each setting as a form would label it.') readonly labels?: boolean;
}

export const REBILL: StreamRoute<RebillQuery> = {
  query: RebillQuery,
  kind: 'upload',
  description: 'The rows, or with summary=only the summary. The header Ratebook-Position has the position.',
  gives: (summary) => ({
    [MEDIA_TYPES.csv]: TEXT,
    [MEDIA_TYPES.jsonl]: {
      ...TEXT,
      description: 'An object a row; with summary=last, then {"summary": RebillSummary}.',
    },
    [MEDIA_TYPES.xlsx]: BYTES,
    'application/json': summary,
  }),
  async send({ summary: place, labels, file, ...options }, ledger, names, closed) {
    const format = place === 'only' ? 'csv' : (options.format ?? (place === 'last' ? 'jsonl' : 'csv'));
    if (place === 'last' && format !== 'jsonl') throw badField('summary', 'summary=last needs format=jsonl.');
    // A request may ask for fewer threads than the server has cores, but not for more.
    const threads = options.threads && Math.min(options.threads, availableParallelism());
    const { position: at } = (await ledger.books.tariff(options)).view;
    const pinned = { 'ratebook-position': String(at) };
    const request = { ...options, at, format, threads, file: file as GivenFile };
    const run = (rows?: Writable): Promise<object> =>
      withinTime('rebill', closed, rows, (out) => rebill.run({ ...request, out }, ledger, labels ? labelNames : names));
    if (place === 'only') return new Reply(await run(), pinned);
    return streamed({ ...pinned, 'content-type': withCharset(MEDIA_TYPES[format]) }, closed, async (rows) => {
      try {
        const summary = await run(rows);
        if (place === 'last') rows.write(`${JSON.stringify({ summary })}\n`);
      } catch (error) {
        if (place !== 'last' || !rows.readableDidRead) throw error;
        rows.write(`${JSON.stringify({ problem: toProblem(error, names) })}\n`);
      }
    });
  },
};
