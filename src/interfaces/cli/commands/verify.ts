import { open } from 'node:fs/promises';
import { named } from '../../../../events/values/forms/inputs';
import { Optional } from '../../../../events/values/forms/shape';
import { looksLikeExport } from '../../../features/log/export-format';
import { readExport } from '../../../features/log/read-export';
import operation from '../../../features/log/verify';
import { locate } from '../../../platform/ledger/location';
import { command } from '../command';
import { showVerification } from '../show/record';

class ExportArgument {
  @Optional(named('export'), 'An export to check, in place of the ledger.') readonly export?: string;
}

async function isExport(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const start = await file?.read({ buffer: Buffer.alloc(256) }).catch(() => undefined);
  await file?.close();
  return looksLikeExport(start?.buffer.toString() ?? '');
}

export default command({
  operation,
  flags: ExportArgument,
  args: ['export'],
  examples: ['verify'],
  async run({ session, flags, input, ask }) {
    const { address } = locate(session.flags);
    const path = flags.export ?? ((await isExport(address)) ? address : undefined);
    const verification = path === undefined ? await ask() : (await readExport(path, input().head)).verification;
    session.respond(verification, showVerification, !verification.ok);
  },
});
