import type { Shape } from '../../../events/values/forms/form';
import type { Tidied } from '../../../events/values/forms/inputs';
import { type OnUnknownKey, readInput } from '../../../events/values/forms/read-input';
import type { Names } from '../../../events/values/wording';
import { Ledger } from '../ledger/ledger';
import type { Column } from '../tables/encoder';
import { type FileInput, GivenFile } from '../tables/given-file';
import type { Cell } from '../tables/write-table';

type AsFiles<V> = [FileInput] extends [V] ? GivenFile : [readonly FileInput[]] extends [V] ? readonly GivenFile[] : V;

/** An input once it is checked: each amount is a figure, and each file is ready to read. */
export type Checked<Input> = { readonly [K in keyof Input]: AsFiles<NonNullable<Tidied<Input>[K]>> };

/**
 * Something that a user can ask or do. Its flags, route, OpenAPI and checks all follow from this, and the schema of
 * its answer from the type of `run`.
 */
export interface Operation<Input extends object = object, Output extends object = object> {
  /** One line of help. */
  readonly summary: string;
  readonly input: Shape<Input>;
  /** `names` are the caller's names for the inputs, for advice that goes into an answer or a file. */
  run(input: Checked<Input>, ledger: Ledger, names: Names): Promise<Output>;
  /** Under `/v1/books/{book}/`, unless the path starts with a slash. */
  readonly routes: readonly `${'GET' | 'POST'} ${string}`[];
  /** The file that is the body of a POST, with the other fields in the query. Otherwise the body is JSON. */
  readonly body?: string;
  /** The limit of that body, where it is larger than a filing's. */
  readonly bodyBytes?: number;
  /** The list that a GET cuts into pages. */
  readonly paged?: string;
  /** The answer as a table, which a route gives as a file when it is asked for a `format`. */
  table?(answer: NoInfer<Output>): { readonly columns: readonly Column[]; readonly rows: readonly (readonly Cell[])[] };
  /** Set where the answer comes from the store and not the projections, so that no copy of it is kept. */
  readonly readsStore?: boolean;
  /** Set on a write: whether this one added anything. */
  wrote?(answer: Output): boolean;
  /** What each of the answer's warnings has beside its code and message. */
  readonly warningHas?: object;
}

export function operation<Input extends object, Output extends object>(
  declared: Operation<Input, Output>,
): Operation<Input, Output> {
  return declared;
}

export function checkInput<Input extends object>(
  type: Shape<Input>,
  given: object,
  onUnknownKey: OnUnknownKey,
): Checked<Input> {
  return readInput(type, given, onUnknownKey) as Checked<Input>;
}
