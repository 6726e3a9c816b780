import { closeSync, openSync, readSync } from 'node:fs';

/** "RtBk", at byte 68 of the file. */
export const APPLICATION_ID = 0x5274426b;

const MAGIC = 'SQLite format 3\0';

export const ANOTHER_PROGRAM = "another program's SQLite database";

/** The files that SQLite keeps beside a database, and overwrites and deletes at will. */
export function sideFiles(path: string): string[] {
  return ['-wal', '-shm', '-journal'].map((end) => path + end);
}

/** Says what kind of file this is, judging by its first bytes. It is undefined for a ledger. */
export function whyNoLedger(path: string): string | undefined {
  const header = Buffer.alloc(100);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) return 'not an SQLite database';
  return header.readUInt32BE(68) === APPLICATION_ID ? undefined : ANOTHER_PROGRAM;
}
