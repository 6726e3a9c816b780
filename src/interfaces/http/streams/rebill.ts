import { availableParallelism } from 'node:os';
import { badField } from '../../../../events/values/error';
import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { labelNames } from '../../../../events/values/wording';
import { RebillOptions } from '../../../features/rebill/options';
import rebill from '../../../features/rebill/rebill';
import type { GivenFile } from '../../../platform/given-file';
import { toProblem } from '../problem';
import { Reply } from '../reply';
import { BYTES, MEDIA_TYPES, type StreamRoute, TEXT, toWritable, withCharset, withinTime } from './stream';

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
  async send({ summary: place, labels, file, ...options }, out, ledger, names) {
    const format = place === 'only' ? 'csv' : (options.format ?? (place === 'last' ? 'jsonl' : 'csv'));
    if (place === 'last' && format !== 'jsonl') throw badField('summary', 'summary=last needs format=jsonl.');
    // A request may ask for fewer threads than the server has cores, but not for more.
    const threads = options.threads && Math.min(options.threads, availableParallelism());
    const { position: at } = (await ledger.books.tariff(options)).view;
    const pinned = { 'ratebook-position': String(at) };
    Object.assign(out.headers, pinned, { 'content-type': withCharset(MEDIA_TYPES[format]) });
    const rows = toWritable(out, place === 'only');
    const request = { ...options, at, format, threads, out: rows, file: file as GivenFile };
    try {
      const summary = await withinTime(rows, 'rebill', () => rebill.run(request, ledger, labels ? labelNames : names));
      if (place === 'only') return new Reply(summary, pinned);
      if (place === 'last') await out.write(`${JSON.stringify({ summary })}\n`);
    } catch (error) {
      if (place !== 'last' || !out.hasBegun) throw error;
      await out.write(`${JSON.stringify({ problem: toProblem(error, names) })}\n`);
    }
    return undefined;
  },
};
