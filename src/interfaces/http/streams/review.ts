import { setImmediate } from 'node:timers/promises';
import { RatebookError } from '../../../../events/values/error';
import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { pageNames } from '../../../../events/values/wording';
import type { Review } from '../../../features/review/answer';
import review, { ReviewOptions } from '../../../features/review/review';
import { TABLE_FORMATS, type TableFormat } from '../../../tables/encoder';
import { writeWhole } from '../../../platform/output';
import { begin, BYTES, dispositionOf, MEDIA_TYPES, outputTo, type Stream, TEXT } from './stream';
import { withUsageFile } from './whole-file';

const TYPES = { ...MEDIA_TYPES, json: 'application/json', zip: 'application/zip' };
const ACCOUNTS_AT_ONCE = 200;

class ReviewQuery extends ReviewOptions {
  @Optional(
    oneOf('a format', ['json', ...TABLE_FORMATS, 'zip']),
    '`xlsx`: the review as a workbook. `csv` and `jsonl`: its findings. `zip`: the claims. By default, json.',
  )
  readonly format?: TableFormat | 'json' | 'zip';
  @Optional(flag, 'In the reasons and notes, call each setting as a form would label it.') readonly labels?: boolean;
}

/** In pieces, since the whole of a large one would hold the server up while it was written. */
function* jsonOf({ accounts, ...rest }: Review): Generator<string> {
  yield `${JSON.stringify(rest).slice(0, -1)},"accounts":[`;
  for (let at = 0; at < accounts.length; at += ACCOUNTS_AT_ONCE)
    yield (at > 0 ? ',' : '') + JSON.stringify(accounts.slice(at, at + ACCOUNTS_AT_ONCE)).slice(1, -1);
  yield ']}';
}

export const REVIEW: Stream<ReviewQuery> = {
  query: ReviewQuery,
  description: 'The review, or the file that format asks for. The header Ratebook-Position has the position.',
  gives: (answer) => ({
    [TYPES.json]: answer,
    [TYPES.xlsx]: BYTES,
    [TYPES.csv]: TEXT,
    [TYPES.jsonl]: TEXT,
    [TYPES.zip]: BYTES,
  }),
  async send({ format = 'json', labels, ...options }, reply, ledger, names) {
    const type = TYPES[format] + (format === 'xlsx' || format === 'zip' ? '' : '; charset=utf-8');
    const { position: at } = (await ledger.books.tariff(options)).view;
    reply.header('ratebook-position', at);
    const out = outputTo(reply, type);
    if (format !== 'json') {
      const name = `${format === 'zip' ? 'claims' : 'review'}.${format}`;
      reply.header('content-disposition', dispositionOf('attachment', name));
    }
    const outputs = format === 'json' ? {} : format === 'zip' ? { claims: out } : { out, format };
    const onProgress = (): void => {
      if (out.destroyed) throw new RatebookError('output-closed', 'The output was closed before the end.');
    };
    const asked = { ...options, at, atFiling: undefined, recordedOn: undefined, ...outputs, onProgress };
    try {
      await withUsageFile(reply, ledger, out, 'review', async (file) => {
        const answer = await review.run({ ...asked, file }, ledger, labels ? pageNames : names);
        if (format !== 'json') return;
        await writeWhole(out, async (write) => {
          for (const piece of jsonOf(answer)) {
            await write(Buffer.from(piece));
            await setImmediate();
          }
        });
      });
    } catch (error) {
      reply.removeHeader('content-disposition');
      throw error;
    }
    begin(reply, type).end();
  },
};
