import type { Commit } from '../events/log/commit';
import { listEvents, type RatebookEvent } from '../events/log/ratebook-event';
import { isPlain } from '../events/values/forms/form';
import type { FoldType } from './folds';

/** A program's own projection. `apply` gives the next state, and does nothing else. */
export interface EventProjection<State = unknown> {
  readonly name: string;
  initial(): State;
  apply(state: State, event: RatebookEvent): State;
}

/** Copies what `apply` might change in place. An instance of another class, such as a decimal, is taken for a value. */
function copy(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  if (value instanceof Map)
    return new Map([...(value as Map<unknown, unknown>)].map(([key, each]) => [key, copy(each)]));
  if (value instanceof Set) return new Set([...(value as Set<unknown>)].map(copy));
  return isPlain(value) ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)])) : value;
}

/** A projection as a fold. A fault in it is kept for whoever asks for its state, and stops nothing else. */
export class EventFold<State> {
  private state: State | undefined;
  private failure: { readonly cause: unknown; readonly position: number } | undefined;

  constructor(private readonly projection: EventProjection<State>) {
    this.attempt(0, () => projection.initial());
  }

  apply(commit: Commit): void {
    for (const event of listEvents(commit))
      this.attempt(event.position, () => this.projection.apply(this.state as State, event));
  }

  /** Later events leave what this gives as it is. */
  current(): State {
    if (!this.failure) return copy(this.state) as State;
    const { cause, position } = this.failure;
    throw new Error(`The projection ${this.projection.name} failed at event ${position}: ${String(cause)}`, { cause });
  }

  private attempt(position: number, next: () => State): void {
    if (this.failure) return;
    try {
      this.state = next();
      if (this.state === undefined || this.state instanceof Promise) throw new Error('It must return the state.');
    } catch (cause) {
      this.failure = { cause, position };
    }
  }
}

const foldTypes = new WeakMap<EventProjection, FoldType<EventFold<unknown>>>();

export function foldType<State>(projection: EventProjection<State>): FoldType<EventFold<State>> {
  if (!foldTypes.has(projection)) foldTypes.set(projection, EventFold.bind(undefined, projection));
  return foldTypes.get(projection) as FoldType<EventFold<State>>;
}
