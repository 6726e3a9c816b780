import { locate } from '../../platform/ledger/location';
import { badField } from '../../platform/operations/fields';
import { type Destination, isSameFile } from '../../platform/tables/output';
import type { LedgerFlags } from './frame';

export interface OutFlags extends LedgerFlags {
  /** `-` is standard output, as is none. */
  readonly out?: string;
  readonly format?: string;
}

/** Where a command's output goes. It must not land on the ledger or on a file that is `read`, however that was named. */
export function destinationOf(flags: OutFlags, read: readonly (string | undefined)[] = [], flag = 'out'): Destination {
  const { out = '-', format } = flags;
  if (out === '') throw badField(flag, `--${flag} needs the name of a file.`);
  if (out === '-' && format === 'xlsx' && process.stdout.isTTY) throw badField(flag, `A workbook needs --${flag}.`);
  const landsOn = (file: string): boolean => isSameFile(file === '-' ? 0 : file, out === '-' ? 1 : out);
  if (landsOn(locate(flags).address))
    throw badField(flag, 'The output would replace the ledger itself. Name another file.');
  if (read.some((file) => file !== undefined && landsOn(file))) {
    throw badField(flag, 'The output would replace an input file. Name another file.');
  }
  return out === '-' ? process.stdout : out;
}
