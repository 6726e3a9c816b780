import operation, { restoreLedger } from '../../../features/log/restore';
import { command } from '../command';

export default command({
  operation,
  refusesBook: "restore replaces all of the ledger's books, and takes no --book.",
  // The ledger is not opened, since it may be damaged or missing.
  run: async ({ session, input, show }) =>
    show(await restoreLedger(input().file, { ledger: session.flags.ledger, partial: input().partial })),
});
