import { existsSync } from 'node:fs';
import { badField, RatebookError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import type { EventLog } from '../../platform/event-log/event-log';
import { namesFile, openEventLog, replaceLedger } from '../../platform/event-log/open-event-log';
import { type LedgerOptions, prepareLocation } from '../../platform/ledger/location';
import { operation } from '../../platform/operations/operation';
import { isSameFile } from '../../platform/output';
import { type Copied, copyLedger } from './copy-ledger';
import { exportHeaderIn } from './export-format';
import { importExport, readWholeExport } from './read-export';
import { restoreReport } from './report';
import { verifyBook } from './verify';

export class RestoreRequest {
  @Required({ ...named('file'), holds: 'local' }, 'A backup, or an export of one book.') readonly file!: string;
}

export interface Restored extends Copied {
  readonly file: string;
  /** Where the ledger that was there is now: a file, or a generation on the server. Null if there was none. */
  readonly setAside: string | null;
}

/** Documents are checked as they are copied, since one that the ledger already lacked must not stop its restore. */
async function checkBackup(backup: EventLog): Promise<void> {
  const books = await backup.books();
  const problems = books.length === 0 ? ['It has no books.'] : [];
  for (const book of books) {
    const found = (await verifyBook(backup, book)).problems.filter(({ code }) => code !== 'document');
    problems.push(...found.map(({ message }) => message));
  }
  if (problems.length > 0) throw new RatebookError('bad-backup', `${backup.name} was not restored. ${problems[0]}`);
}

/** It opens no ledger but the backup, so the one that it replaces may be missing, or damaged past reading. */
export async function restoreLedger(file: string, options: LedgerOptions = {}): Promise<Restored> {
  if (!namesFile(file)) throw badField('file', 'A backup is a file, and never a connection string.');
  if (!existsSync(file)) throw badField('file', `There is no backup at ${file}.`);
  const { address } = prepareLocation(options);
  if (isSameFile(file, address)) throw badField('file', `${file} is the ledger itself. Name its backup.`);
  const replaceWith = async (fill: (log: EventLog) => Promise<Copied>): Promise<Restored> => {
    const { filled, setAside } = await replaceLedger(address, file, fill);
    return { file, ...filled, setAside };
  };
  if (exportHeaderIn(file)) {
    const exported = await readWholeExport(file);
    return replaceWith(async (log) => ({
      books: [await importExport(log, exported)],
      documents: exported.documents.length,
    }));
  }
  const backup = await openEventLog(file);
  try {
    await checkBackup(backup);
    return await replaceWith((log) => copyLedger(backup, log));
  } finally {
    await backup.close();
  }
}

export default operation({
  summary: 'Verify a backup and put it in the place of the ledger, which is set aside',
  input: RestoreRequest,
  examples: ['restore ledger-2026-01-31.db'],
  args: ['file'],
  report: restoreReport,
  routes: [],
  run: ({ file }, { log }): Promise<Restored> => restoreLedger(file, { ledger: log.address }),
});
