import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { labelled, several, shownAs } from '../../../events/values/forms/inputs';
import { isoDay, text } from '../../../events/values/forms/scalars';
import { merged, Optional, Required } from '../../../events/values/forms/shape';
import { file, type FileInput } from '../../platform/given-file';
import { byClass } from '../../platform/ledger/book-selector';
import { operation } from '../../platform/operations/operation';
import { WriteOptions } from '../../platform/operations/question';
import { LIMITS } from '../../tables/limits';
import { IgnoreSetting, TableSettings } from '../../tables/settings';
import { byAccount } from './by-account';
import { decidePosting } from './plan-posting';
import { type Posted, postReport } from './post-report';
import { type PostingTable, readPostingTable } from './posting-table';

export class PostRequest extends merged(WriteOptions, TableSettings, IgnoreSetting) {
  @Required(several(file('postings')), 'Tables of billed volumes, or of entries to accounts.')
  readonly files!: readonly FileInput[];
  @Optional(labelled('Known on', isoDay), 'When the figures became known. By default, today.') readonly date?: Day;
  @Optional(
    labelled('Reason to restate', shownAs('reason', text), { hint: 'Only to replace what is posted' }),
    'Replace figures that are already posted, for this reason.',
  )
  readonly restate?: string;
}

export default operation({
  summary: 'Record the therms that were billed, and the amounts and costs that were deferred, by month',
  input: PostRequest,
  args: ['files'],
  examples: ['post billed.csv gas-costs.xlsx --date 2021-09-10', 'post march.csv --restate "Meter 4411 was misread"'],
  report: postReport,
  routes: ['POST postings'],
  body: 'files',
  bodyBytes: LIMITS.smallTableBytes,
  wrote: ({ dryRun, added, restated }: Posted) => !dryRun && added + restated.length > 0,
  async run(request, { books, writer, clock }): Promise<Posted> {
    const { files, date = clock.today(), restate, dryRun = false } = request;
    if (files.length === 0) throw badField('files', 'Name at least one table.');
    const tables: PostingTable[] = [];
    for (const each of files) tables.push(await readPostingTable(each, request));
    const row = tables[0]?.rows[0];
    const id = await books.choose(request.book, row && ('class' in row ? byClass(row.class) : byAccount(row.account)));
    const { decided, receipt } = await writer.write(
      id,
      (book) => decidePosting(book, { tables, date, reason: restate }),
      request,
    );
    const { added, unchanged, restated, warnings } = decided;
    return { ...receipt, dryRun, date, added, unchanged, restated, warnings };
  },
});
