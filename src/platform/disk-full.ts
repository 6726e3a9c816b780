import { constants } from 'node:os';

/** Whether the system refused a write for lack of room: on the disk, in a quota, or under a limit on a file's size. */
export function isDiskFull(error: unknown): boolean {
  const { code, errno, sqliteCodeName } = (error ?? {}) as NodeJS.ErrnoException & { sqliteCodeName?: string };
  // Node 20 has no name for EDQUOT, only its number.
  return code === 'ENOSPC' || code === 'EFBIG' || errno === -constants.errno.EDQUOT || sqliteCodeName === 'SQLITE_FULL';
}

/** The one message for a full disk. */
export function diskFull(what: string): string {
  return `Cannot write ${what}: the disk is full. Free some space, or raise the quota, and try again.`;
}
