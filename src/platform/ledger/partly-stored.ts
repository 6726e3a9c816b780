import { eventFiling, summarizeEvent } from '../../../events/log/event-table';
import { RatebookError, StoreError } from '../../../events/values/error';
import { say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import type { ChainedCommit } from './chain-commits';

function commitName({ decided: [first] }: ChainedCommit): string {
  if (!first) return '';
  return first.family === 'opening' ? (eventFiling(first) ?? '') : `${first.type} ${summarizeEvent(first)}`;
}

/** The error of a write that failed after some of its commits were stored, with exactly which they are. */
export function partlyStored(error: unknown, stored: readonly ChainedCommit[], total: number): unknown {
  if (stored.length === 0 || !(error instanceof RatebookError)) return error;
  const lists = [...groupBy(stored, ({ book }) => book)].map(
    ([book, commits]) => `${commits.map(commitName).join(', ')} in ${book}`,
  );
  const rest = stored.length < total ? ' Run it again to store the rest.' : '';
  const count = `${stored.length} of ${total} ${stored.length === 1 ? 'was' : 'were'} stored`;
  const message = say`${error.wording} Before that, ${count}: ${lists.join('; ')}.${rest}`;
  const { code, field, faults } = error;
  return new (error instanceof StoreError ? StoreError : RatebookError)(code, message, { field, faults });
}
