import type { LedgerEvent } from '../../../events/log/event-table';
import type { Book } from '../../../projections/book';

/** What a command appends to a book: one list of events for each commit. */
export interface Appends {
  readonly commits: readonly (readonly LedgerEvent[])[];
}

/**
 * Decides what a command adds to a book, or throws the `RatebookError` that refuses it. It reads no store and no clock,
 * so the writer can run it again on a newer book when another writer gets there first.
 */
export type Decider<Command, Result = object> = (book: Book, command: Command) => Appends & Result;
