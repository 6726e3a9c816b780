import { StoreError } from '../../../events/values/error';
import type { ErrorCode } from '../../../events/values/error-code';

/** The faults that may affect only one book. Their descriptions do not reveal where the store is. */
export const BOOK_FAULTS: Partial<Record<ErrorCode, string>> = {
  'broken-chain': 'its hash chain is broken',
  'store-damaged': 'the store cannot read all of it',
  'stream-deleted': 'its stream was deleted',
  'import-unfinished': 'its import has not finished',
  'newer-version': 'a newer ratebook has written to it',
  'book-left-out': 'it was left out of this backup',
};

export function isBookFault(error: unknown): error is StoreError {
  return error instanceof StoreError && error.code in BOOK_FAULTS;
}
