import { EMPTY_HEAD, type Hash } from '../../../events/log/chain';
import { listEvents, type RatebookEvent } from '../../../events/log/ratebook-event';
import { local } from '../../../events/values/forms/inputs';
import { Optional } from '../../../events/values/forms/shape';
import type { Ledger } from '../../platform/ledger/ledger';
import { BookChoice } from '../../platform/operations/question';
import { follow } from './follow';

/** A position with the hash of the chain there, so that it cannot be taken for a place in another history. */
export type Checkpoint = `${number}:${Hash}`;

const isCheckpoint = (value: unknown): boolean => typeof value === 'string' && /^\d{1,15}:[0-9a-f]{64}$/.test(value);

export class SubscribeOptions extends BookChoice {
  /** That of the last batch that you have stored. With none, it starts at the first event. */
  @Optional(local("a batch's checkpoint", isCheckpoint), 'Where to resume.') readonly checkpoint?: string | null;
  @Optional(local('an AbortSignal', (value) => value instanceof AbortSignal), 'Ends the subscription.')
  readonly signal?: AbortSignal;
}

/** The events of one append: a whole filing, or one other event. */
export interface EventBatch {
  readonly book: string;
  readonly position: number;
  readonly events: readonly RatebookEvent[];
  readonly checkpoint: Checkpoint;
}

/** A book that is named and has no events yet is waited for. */
export async function* subscribe(options: SubscribeOptions, ledger: Ledger): AsyncGenerator<EventBatch, void> {
  const { books } = ledger;
  const start = await books.current(options.book ?? (await books.choose(undefined)));
  const [position = EMPTY_HEAD.position, hash = EMPTY_HEAD.hash] = options.checkpoint?.split(':') ?? [];
  for await (const [, commit] of follow(ledger, start, { position: Number(position), hash }, options.signal)) {
    const { head } = commit;
    yield {
      book: start.id,
      position: head.position,
      events: listEvents(commit),
      checkpoint: `${head.position}:${head.hash}`,
    };
  }
}
