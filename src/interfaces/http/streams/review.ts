import { flag } from '../../../../events/values/forms/inputs';
import { oneOf } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { pageNames } from '../../../../events/values/wording';
import review, { ReviewOptions } from '../../../features/review/review';
import { outputClosed } from '../../../platform/output';
import { TABLE_FORMATS, type TableFormat } from '../../../tables/encoder';
import type { GivenFile } from '../../../platform/given-file';
import { BYTES, disposition, MEDIA_TYPES, type StreamRoute, TEXT, toWritable, withCharset, withinTime } from './stream';

const TYPES = { ...MEDIA_TYPES, json: 'application/json', zip: 'application/zip', rows: MEDIA_TYPES.csv };

class ReviewQuery extends ReviewOptions {
  @Optional(
    oneOf('a format', ['json', ...TABLE_FORMATS, 'zip', 'rows']),
    '`xlsx`: the review as a workbook. `csv` and `jsonl`: its findings. `zip`: the claims. `rows`: every row with its verdict, as CSV. By default, json.',
  )
  readonly format?: TableFormat | 'json' | 'zip' | 'rows';
  @Optional(flag, 'In the reasons and notes, call each setting as a form would label it.') readonly labels?: boolean;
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
  async send({ format = 'json', labels, file, ...options }, out, ledger, names) {
    const { position: at } = (await ledger.books.tariff(options)).view;
    Object.assign(out.headers, { 'content-type': withCharset(TYPES[format]), 'ratebook-position': String(at) });
    const name = format === 'zip' ? 'claims.zip' : format === 'rows' ? 'rows.csv' : `review.${format}`;
    if (format !== 'json') out.headers['content-disposition'] = disposition('attachment', name);
    const output = toWritable(out);
    const outputs =
      format === 'json'
        ? {}
        : format === 'zip'
          ? { claims: output }
          : format === 'rows'
            ? { rows: output }
            : { out: output, format };
    const onProgress = (): void => {
      if (output.destroyed) throw outputClosed();
    };
    const pinned = { at, atFiling: undefined, recordedOn: undefined };
    const request = { ...options, ...pinned, ...outputs, onProgress, file: file as GivenFile };
    const answer = await withinTime(output, 'review', () => review.run(request, ledger, labels ? pageNames : names));
    // A large review is written out here, so that the first thread only passes its bytes on.
    if (format === 'json') await out.write(JSON.stringify(answer));
    return undefined;
  },
};
