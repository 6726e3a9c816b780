import { badField } from '../../../../events/values/error';
import { named } from '../../../../events/values/forms/inputs';
import { Optional } from '../../../../events/values/forms/shape';
import operation from '../../../features/rate-case/models/decoupling';
import { entriesReport } from '../../../features/rate-case/models/report';
import { writeDownload } from '../../../reports/download';
import { formatOf } from '../../../tables/write-table';
import { command } from '../command';

class EntriesFlag {
  @Optional(named('file'), 'Also write a .csv or .xlsx table that ratebook post takes.') readonly postings?: string;
}

export default command({
  operation,
  flags: EntriesFlag,
  async run({ session, flags: { postings }, typed, ask, show }) {
    if (postings === undefined) return show(await ask());
    const format = formatOf(postings);
    if (typed.account === undefined) throw badField('account', '--postings needs --account.');
    if (!format) throw badField('postings', '--postings needs the name of a file that ends in .csv or .xlsx.');
    const destination = session.destination(postings, { field: 'postings' });
    const answer = await ask();
    await writeDownload(destination, format, entriesReport(answer));
    session.tell(`Wrote ${postings}.`);
    return show(answer);
  },
});
