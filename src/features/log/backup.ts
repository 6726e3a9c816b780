import { badField } from '../../../events/values/error';
import { named } from '../../../events/values/forms/inputs';
import { Required } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { namesFile } from '../../platform/event-log/open-event-log';
import { createWhole } from '../../platform/event-log/sqlite/create-whole';
import { operation } from '../../platform/operations/operation';
import { type Copied, copyLedger } from './copy-ledger';
import { backupReport } from './report';

export class BackupRequest {
  @Required(
    { ...named('file'), holds: 'local', wanted: 'the name of a new file' },
    'The new ledger file. It must not exist yet.',
  )
  readonly out!: string;
}

export interface Backup extends Copied {
  readonly out: string;
}

export default operation({
  summary: 'Copy every book and document to a new ledger file, even while the ledger is in use',
  input: BackupRequest,
  examples: ['backup --out ledger-2026-01-31.db'],
  report: backupReport,
  routes: [],
  async run({ out }, { log }): Promise<Backup> {
    if (out === '-' || !namesFile(out)) throw badField('out', say`${mention('out')} needs the name of a file.`);
    const copied = await createWhole(out, (copy) => copyLedger(log, copy), log.address);
    if (!copied) throw badField('out', `${out} is there already, and a backup never replaces a file. Name another.`);
    return { out, ...copied.filled };
  },
});
