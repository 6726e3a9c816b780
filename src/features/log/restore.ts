import { existsSync } from 'node:fs';
import { badField, RatebookError } from '../../../events/values/error';
import { flag, named } from '../../../events/values/forms/inputs';
import { Optional, Required } from '../../../events/values/forms/shape';
import { mention, say, type Words } from '../../../events/values/wording';
import { namesFile, openEventLog, replaceLedger } from '../../platform/event-log/open-event-log';
import { type LedgerOptions, prepareLocation } from '../../platform/ledger/location';
import { operation } from '../../platform/operations/operation';
import { isSameFile } from '../../platform/output';
import { prepareCopy } from './copy-ledger';
import { exportHeaderIn } from './export-format';
import { importExport, readWholeExport } from './read-export';
import { restoreReport, type Restored } from './report';

export class RestoreRequest {
  @Required({ ...named('file'), holds: 'local' }, 'A backup, or an export of one book.') readonly file!: string;
  @Optional(flag, 'Restore the sound books of a backup that lacks a book, or has a bad one.')
  readonly partial?: boolean;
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
  if (exportHeaderIn(file)) {
    const exported = await readWholeExport(file);
    const { filled, setAside } = await replaceLedger(address, file, (log) => importExport(log, exported));
    return { file, books: [filled], documents: exported.documents.length, leftOut: [], setAside };
  }
  const backup = await openEventLog(file);
  try {
    const { copied, leftOut: bad, writeTo } = await prepareCopy(backup, { isThorough: true });
    const leftOut = bad.map(({ error }) => error.message);
    const refuse = (why: Words): Error => new RatebookError('bad-backup', say`${backup.name} was not restored. ${why}`);
    if (copied.books.length === 0) throw refuse(leftOut[0] ?? 'It has no books.');
    if (leftOut[0] && !options.partial)
      throw refuse(say`${leftOut[0]} To restore the rest without it, give ${mention('partial')}.`);
    const { setAside } = await replaceLedger(address, file, writeTo);
    return { file, ...copied, leftOut, setAside };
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
