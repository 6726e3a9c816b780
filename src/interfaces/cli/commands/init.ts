import { RatebookError } from '../../../../events/values/error';
import { flag, named } from '../../../../events/values/forms/inputs';
import { recorder } from '../../../../events/values/forms/scalars';
import { Optional } from '../../../../events/values/forms/shape';
import { recordShipped } from '../../../features/filings/default-ledger';
import { importExport, readWholeExport } from '../../../features/log/read-export';
import { command } from '../command';
import { showReceipt, showRecording } from '../show/record';

class InitFlags {
  @Optional(flag, 'With no filings.') readonly empty?: boolean;
  @Optional(named('export'), 'With the book in this export.') readonly from?: string;
  @Optional(recorder, 'Who records the shipped filings.') readonly by?: string;
}

export default command({
  summary: 'Make a ledger with the shipped filings, or bring them up to date',
  flags: InitFlags,
  examples: ['init --ledger rates.db'],
  async run({ session, flags: { empty, from, by } }) {
    if (empty && from !== undefined) throw new RatebookError('usage', 'Give --empty or --from, not both.');
    // The export is checked first, so that a bad one leaves no ledger behind.
    const exported = from === undefined ? undefined : await readWholeExport(from);
    const ledger = await session.ledger({ create: true });
    const { log } = ledger;
    for (const sha of exported?.lost ?? []) session.tell(`The export lacks the document ${sha}. Attach it again.`);
    if (exported) {
      session.respond(await importExport(log, exported), (it) => `Imported ${showReceipt(it)}`);
      return;
    }
    if (!empty) {
      session.respond(await recordShipped(ledger, { by }), showRecording);
      return;
    }
    const books = await log.books();
    const state = books.length > 0 ? `already has ${books.join(', ')}, and is left as it is` : 'is an empty ledger';
    session.respond({ ledger: log.name, books }, () => `${log.name} ${state}.`);
  },
});
