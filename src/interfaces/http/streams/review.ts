import type { Writable } from 'node:stream';
import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { pageNames } from '../../../../events/values/wording';
import review, { ReviewOptions } from '../../../features/review/review';
import { TABLE_FORMATS, type TableFormat } from '../../../tables/encoder';
import type { GivenFile } from '../../../platform/given-file';
import { Reply, streamed } from '../reply';
import { BYTES, disposition, MEDIA_TYPES, type StreamRoute, TEXT, withCharset, withinTime } from './stream';

const TYPES = { ...MEDIA_TYPES, json: 'application/json', zip: 'application/zip', rows: MEDIA_TYPES.csv };

class ReviewQuery extends ReviewOptions {
  @Optional(
    oneOf('a format', ['json', ...TABLE_FORMATS, 'zip', 'rows']),
    '`xlsx`: the review as a workbook. `csv` and `jsonl`: its findings. `zip`: the claims. `rows`: every row with its verdict, as CSV. By default, json.',
  )
  readonly format?: TableFormat | 'json' | 'zip' | 'rows';
  @Optional(flag, 'In the reasons and notes, call each setting as a form would label it.') readonly labels?: boolean;
}

/** The inputs that send the file of a format to `out`. */
function outputInputs(format: ReviewQuery['format'], out: Writable): object {
  if (format === 'json') return {};
  if (format === 'zip') return { claims: out };
  return format === 'rows' ? { rows: out } : { out, format };
}

export const REVIEW: StreamRoute<ReviewQuery> = {
  query: ReviewQuery,
  kind: 'upload',
  description: 'The review, or the file that format asks for. The header Ratebook-Position has the position.',
  gives: (answer) => ({
    [TYPES.json]: answer,
    [TYPES.xlsx]: BYTES,
    [TYPES.csv]: TEXT,
    [TYPES.jsonl]: TEXT,
    [TYPES.zip]: BYTES,
  }),
  async send({ format = 'json', labels, file, ...options }, ledger, names, closed) {
    const { position: at } = (await ledger.books.tariff(options)).view;
    const headers = { 'content-type': withCharset(TYPES[format]), 'ratebook-position': String(at) };
    const request = { ...options, at, atFiling: undefined, recordedOn: undefined, file: file as GivenFile };
    const run = (body?: Writable): Promise<object> =>
      withinTime('review', closed, body, (out) =>
        review.run({ ...request, ...outputInputs(format, out) }, ledger, labels ? pageNames : names),
      );
    // A large review is turned into bytes here, so that the first thread only passes them on.
    if (format === 'json') return new Reply(Buffer.from(JSON.stringify(await run())), headers);
    const name = format === 'zip' ? 'claims.zip' : format === 'rows' ? 'rows.csv' : `review.${format}`;
    return streamed({ ...headers, 'content-disposition': disposition('attachment', name) }, closed, run);
  },
};
