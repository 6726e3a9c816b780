import { chmodSync, chownSync, existsSync, statSync } from 'node:fs';

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;

/**
 * Opens a private copy to those who can use the ledger, as far as the mode `atMost` allows. The copy of a server's
 * ledger stays private. So does one that cannot be given the ledger's group, or on a disk that keeps no modes.
 */
export function copyPermissions(ledger: string, copy: string, atMost = 0o666): void {
  if (!existsSync(ledger)) return;
  const { mode, gid } = statSync(ledger);
  try {
    const groupHasOwnRights = (mode >> 3) % 8 !== mode % 8;
    if (groupHasOwnRights) chownSync(copy, -1, gid);
    chmodSync(copy, (mode & atMost & 0o666) | PRIVATE_FILE);
  } catch {
    // The copy is left private, which is safe.
  }
}
