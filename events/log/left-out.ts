import { StoreError } from '../values/error';
import { chainEvents, EMPTY_HEAD, type StoredEvent } from './chain';

// A backup stores this one event in place of a book that it could not copy, so that nobody takes the backup for
// complete.

export const LEFT_OUT = 'BookLeftOut';

export function leftOutMark(book: string, code: string, recordedAt: string): StoredEvent[] {
  return chainEvents(book, EMPTY_HEAD, [{ type: LEFT_OUT, data: { code } }], recordedAt);
}

export function bookLeftOut({ book, recordedAt }: StoredEvent): StoreError {
  const message = `This is a partial backup. ${book} could not be read when it was made, at ${recordedAt}, and is not in it.`;
  return new StoreError('book-left-out', message);
}
