import { availableParallelism } from 'node:os';
import { badField } from '../../../../events/values/error';
import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { labelNames } from '../../../../events/values/wording';
import { RebillOptions } from '../../../features/rebill/options';
import rebill from '../../../features/rebill/rebill';
import { problemOf } from '../problem';
import { begin, BYTES, MEDIA_TYPES, outputTo, type Stream, TEXT } from './stream';
import { withUsageFile } from './whole-file';

class RebillQuery extends RebillOptions {
  @Optional(
    oneOf('a place', ['only', 'last']),
    '`only`: the summary as JSON, and no rows. `last`: as the last line of jsonl.',
  )
  readonly summary?: 'only' | 'last';
  @Optional(flag, 'In the rows and notes, call each setting as a form would label it.') readonly labels?: boolean;
}

export const REBILL: Stream<RebillQuery> = {
  query: RebillQuery,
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
  async send({ summary: place, labels, ...options }, reply, ledger, names) {
    const format = place === 'only' ? 'csv' : (options.format ?? (place === 'last' ? 'jsonl' : 'csv'));
    if (place === 'last' && format !== 'jsonl') throw badField('summary', 'summary=last needs format=jsonl.');
    const type = MEDIA_TYPES[format] + (format === 'xlsx' ? '' : '; charset=utf-8');
    // A request may ask for fewer threads than the server has cores, but not for more.
    const threads = options.threads && Math.min(options.threads, availableParallelism());
    const { position: at } = (await ledger.books.tariff(options)).view;
    try {
      reply.header('ratebook-position', at);
      const out = outputTo(reply, place === 'only' ? undefined : type);
      const summary = await withUsageFile(reply, ledger, out, 'rebill', (file) =>
        rebill.run({ ...options, at, format, out, file, threads }, ledger, labels ? labelNames : names),
      );
      if (place === 'only') return void reply.send(summary);
      begin(reply, type).end(place === 'last' ? `${JSON.stringify({ summary })}\n` : '');
    } catch (error) {
      const endsInWords = reply.raw.headersSent && place === 'last';
      if (endsInWords) reply.raw.end(`${JSON.stringify({ problem: problemOf(error, names) })}\n`);
      throw error;
    }
  },
};
