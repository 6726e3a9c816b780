import { RatebookError } from '../../../../events/values/error';
import { flag, named } from '../../../../events/values/forms/inputs';
import { Optional } from '../../../../events/values/forms/shape';
import { InitOptions, recordShipped } from '../../../features/filings/default-ledger';
import { recordingReport } from '../../../features/filings/write-report';
import { importExport, readWholeExport } from '../../../features/log/read-export';
import { paragraph, receiptInWords, report } from '../../../reports/report';
import { command } from '../command';

class InitFlags extends InitOptions {
  @Optional(flag, 'With no filings.') readonly empty?: boolean;
  @Optional(named('export'), 'With the book in this export.') readonly from?: string;
}

export default command({
  summary: 'Make a ledger with the shipped filings, or bring them up to date',
  flags: InitFlags,
  examples: ['init --ledger rates.db'],
  async run({ session, flags: { empty, from, ...options } }) {
    if ([empty, from, options.shipped].filter(Boolean).length > 1)
      throw new RatebookError('usage', 'Give only one of --empty, --from and --shipped.');
    // The export is checked first, so that a bad one leaves no ledger behind.
    const exported = from === undefined ? undefined : await readWholeExport(from);
    const ledger = await session.ledger({ create: true });
    const { log } = ledger;
    for (const sha of exported?.lost ?? []) session.tell(`The export lacks the document ${sha}. Attach it again.`);
    if (exported) {
      const imported = await importExport(log, exported);
      session.show(imported, report({}, paragraph(`Imported ${receiptInWords(imported)}`)));
      return;
    }
    if (!empty) {
      const recording = await recordShipped(ledger, options);
      session.show(recording, recordingReport(recording));
      return;
    }
    const books = await log.books();
    const state = books.length > 0 ? `already has ${books.join(', ')}, and is left as it is` : 'is an empty ledger';
    session.show({ ledger: log.name, books }, report({}, paragraph(`${log.name} ${state}.`)));
  },
});
