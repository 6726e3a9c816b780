import type { PostingLine } from '../../../events/accounts/posting-line';
import { badField } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import { table } from '../../reports/report';
import { asFigures, asText, keyedColumns } from '../../reports/table';
import { formatByName } from '../../tables/write-table';
import type { Session } from './session';

export class PostingsFlag {
  @Optional(named('file'), 'Also write a .csv or .xlsx table that ratebook post takes.') readonly postings?: string;
}

const COLUMNS = keyedColumns<PostingLine>({
  ...asText('month', 'class', 'block'),
  ...asFigures('therms', 'volume'),
  ...asText('account'),
  ...asFigures('amount'),
  ...asText('memo'),
});

/** Checks the file before any work is done, and gives the way to write it. It has the columns that some line fills. */
export function postingsWriter(session: Session, path?: string): (lines?: readonly PostingLine[]) => Promise<void> {
  if (path === undefined) return () => Promise.resolve();
  const format = formatByName(path);
  if (!format) throw badField('postings', '--postings needs the name of a file that ends in .csv or .xlsx.');
  const destination = session.destination(path, { field: 'postings' });
  return async (rows) => {
    if (rows) {
      const columns = COLUMNS.filter(({ key = '' }) => key === 'month' || rows.some((line) => key in line));
      const { writeDownload } = await import('../../reports/download');
      await writeDownload(destination, format, { blocks: [table({ label: 'Postings', rows, columns })] });
    }
    session.tell(rows ? `Wrote ${path}.` : `${path} was not written.`);
  };
}
