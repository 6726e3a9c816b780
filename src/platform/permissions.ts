import { chmodSync, existsSync, fchmodSync, fchownSync, statSync } from 'node:fs';

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;

/**
 * Tries a file operation, and says whether it worked. Some disks keep no modes, and only a file's owner may change
 * them.
 */
export function ifAllowed(change: () => void): boolean {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}

/**
 * Opens the file `copy` to those who can use the ledger, as far as the mode `atMost` allows. The copy of a server's
 * ledger is private, and so is one that cannot be given the ledger's group.
 */
export function copyPermissions(ledger: string, copy: number, atMost = 0o666): void {
  const { mode, gid } = existsSync(ledger) ? statSync(ledger) : { mode: PRIVATE_FILE, gid: -1 };
  const groupHasOwnRights = (mode >> 3) % 8 !== mode % 8;
  const canShare = !groupHasOwnRights || ifAllowed(() => fchownSync(copy, -1, gid));
  ifAllowed(() => fchmodSync(copy, PRIVATE_FILE | (canShare ? mode & atMost & 0o666 : 0)));
}

/**
 * Removes the permissions of the group, and of others, from each path that exists, unless the mode `like` lets them
 * read.
 */
export function restrict(paths: readonly string[], like: number): void {
  const shut = (like & 0o040 ? 0 : 0o070) | (like & 0o004 ? 0 : 0o007);
  for (const path of paths) {
    ifAllowed(() => {
      const { mode } = statSync(path);
      if (mode & shut) chmodSync(path, mode & ~shut);
    });
  }
}
