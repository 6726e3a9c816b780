import { existsSync } from 'node:fs';
import { badField, RatebookError } from '../../../events/values/error';
import { flag, named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, say, type Words } from '../../../events/values/wording';
import type { EventLog } from '../../platform/event-log/event-log';
import { namesFile, openEventLog, replaceLedger } from '../../platform/event-log/open-event-log';
import { isBookFault } from '../../platform/ledger/book-fault';
import { type LedgerOptions, prepareLocation } from '../../platform/ledger/location';
import { operation } from '../../platform/operations/operation';
import { isSameFile } from '../../platform/output';
import { copyLedger } from './copy-ledger';
import { exportHeaderIn } from './export-format';
import { importExport, readWholeExport } from './read-export';
import { restoreReport, type Restored } from './report';
import { verifyBook } from './verify';

export class RestoreRequest {
  @Required({ ...named('file'), holds: 'local' }, 'A backup, or an export of one book.') readonly file!: string;
  @Optional(flag, 'Restore the sound books of a backup that lacks a book, or has a bad one.')
  readonly partial?: boolean;
}

/** Documents are checked as they are copied, since one that the ledger already lacked must not stop its restore. */
async function whyBad(backup: EventLog, book: string): Promise<string | undefined> {
  try {
    return (await verifyBook(backup, book)).problems.find(({ code }) => code !== 'document')?.message;
  } catch (error) {
    if (isBookFault(error)) return error.message;
    throw error;
  }
}

async function copyBackup(
  backup: EventLog,
  to: EventLog,
  partial: boolean,
): Promise<Omit<Restored, 'file' | 'setAside'>> {
  const [sound, bad] = [[] as string[], [] as string[]];
  for (const book of await backup.books()) {
    const why = await whyBad(backup, book);
    if (why === undefined) sound.push(book);
    else bad.push(why);
  }
  const refuse = (why: Words): Error => new RatebookError('bad-backup', say`${backup.name} was not restored. ${why}`);
  const unlessPartial = ([why]: readonly string[]): void => {
    if (why !== undefined && !partial)
      throw refuse(say`${why} To restore the rest without it, give ${mention('partial')}.`);
  };
  if (sound.length === 0) throw refuse(bad[0] ?? 'It has no books.');
  unlessPartial(bad);
  const { leftOut, ...copied } = await copyLedger(backup, to, sound);
  const reasons = [...bad, ...leftOut.map(({ error }) => error.message)];
  unlessPartial(reasons);
  return { ...copied, leftOut: reasons };
}

/** It opens no ledger but the backup, so the one that it replaces may be missing, or damaged past reading. */
export async function restoreLedger(
  file: string,
  options: LedgerOptions & { partial?: boolean } = {},
): Promise<Restored> {
  if (!namesFile(file)) throw badField('file', 'A backup is a file, and never a connection string.');
  if (!existsSync(file)) throw badField('file', `There is no backup at ${file}.`);
  const { address } = prepareLocation(options);
  if (isSameFile(file, address)) throw badField('file', `${file} is the ledger itself. Name its backup.`);
  const replaceWith = async (fill: (log: EventLog) => ReturnType<typeof copyBackup>): Promise<Restored> => {
    const { filled, setAside } = await replaceLedger(address, file, fill);
    return { file, ...filled, setAside };
  };
  if (exportHeaderIn(file)) {
    const exported = await readWholeExport(file);
    return replaceWith(async (log) => ({
      books: [await importExport(log, exported)],
      documents: exported.documents.length,
      leftOut: [],
    }));
  }
  const backup = await openEventLog(file);
  try {
    return await replaceWith((log) => copyBackup(backup, log, options.partial ?? false));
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
  run: ({ file, partial }, { log }): Promise<Restored> => restoreLedger(file, { ledger: log.address, partial }),
});
