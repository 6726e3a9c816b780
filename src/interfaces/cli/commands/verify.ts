import { open } from 'node:fs/promises';
import { looksLikeExport } from '../../../features/log/export-format';
import { readExport } from '../../../features/log/read-export';
import operation from '../../../features/log/verify';
import { locate } from '../../../platform/ledger/location';
import { command } from '../command';
import { showVerification } from '../show/record';

async function isExport(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const start = await file?.read({ buffer: Buffer.alloc(256) }).catch(() => undefined);
  await file?.close();
  return looksLikeExport(start?.buffer.toString() ?? '');
}

export default command({
  operation,
  args: ['export'],
  examples: ['verify'],
  async run({ session, input, ask }) {
    const { address } = locate(session.flags);
    const path = input().export ?? ((await isExport(address)) ? address : undefined);
    // An export is checked without opening any ledger.
    const verification = path === undefined ? await ask() : (await readExport(path, input().head)).verification;
    session.respond(verification, showVerification, !verification.ok);
  },
});
