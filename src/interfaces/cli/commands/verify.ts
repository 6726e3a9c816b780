import { exportHeaderIn } from '../../../features/log/export-format';
import { readExport } from '../../../features/log/read-export';
import operation from '../../../features/log/verify';
import { locate } from '../../../platform/ledger/location';
import { command } from '../command';

export default command({
  operation,
  async run({ session, input, ask, show }) {
    const { address } = locate(session.flags);
    const path = input().export ?? (exportHeaderIn(address) ? address : undefined);
    // An export is checked without opening any ledger.
    const verification = path === undefined ? await ask() : (await readExport(path, input().head)).verification;
    await show(verification);
  },
});
