import { leftOutMark } from '../../../events/log/left-out';
import { badField, StoreError } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import { joinWords, mention, say } from '../../../events/values/wording';
import type { EventLog } from '../../platform/event-log/event-log';
import { namesFile } from '../../platform/event-log/open-event-log';
import { createWhole } from '../../platform/event-log/sqlite/create-whole';
import { operation } from '../../platform/operations/operation';
import { prepareCopy } from './copy-ledger';
import { backupReport, type Backup } from './report';

export class BackupRequest {
  @Required(
    { ...named('file'), holds: 'local', wanted: 'the name of a new file' },
    'The new ledger file. It must not exist yet.',
  )
  readonly out!: string;
}

export default operation({
  summary: 'Copy every book and document to a new ledger file, even while the ledger is in use',
  input: BackupRequest,
  examples: ['backup --out ledger-2026-01-31.db'],
  report: backupReport,
  routes: [],
  async run({ out }, { log: source, clock }): Promise<Backup> {
    if (out === '-' || !namesFile(out)) throw badField('out', say`${mention('out')} needs the name of a file.`);
    const fill = async (log: EventLog): ReturnType<typeof prepareCopy> => {
      const copy = await prepareCopy(source);
      if (copy.copied.books.length === 0 && copy.leftOut[0]) throw copy.leftOut[0].error;
      await copy.writeTo(log);
      for (const { book, error } of copy.leftOut)
        if (book) await log.append(book, leftOutMark(book, error.code, clock.now()));
      return copy;
    };
    const made = await createWhole(out, fill, source.address);
    if (!made) throw badField('out', `${out} is there already, and a backup never replaces a file. Name another.`);
    const { copied, leftOut } = made.filled;
    if (leftOut.length === 0) return { out, ...copied };
    // An error, so that no script or program takes it for a whole backup.
    const summary = `${out} is only a partial backup. It has ${copied.books.map(({ book }) => book).join(', ')}, and lacks:`;
    const lacking = leftOut.map(({ book, error }) => say`${book ?? 'a document'}: ${error.wording}`);
    throw new StoreError('partial-backup', joinWords([summary, ...lacking], '\n  '));
  },
});
