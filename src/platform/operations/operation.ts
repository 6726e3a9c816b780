import type { InputClass } from '../../../events/values/forms/form';
import type { Tidied } from '../../../events/values/forms/inputs';
import { readInput } from '../../../events/values/forms/read-input';
import type { Names } from '../../../events/values/wording';
import type { Report } from '../../reports/report';
import { Ledger } from '../ledger/ledger';
import { type FileInput, GivenFile } from '../given-file';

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
  readonly input: InputClass<Input>;
  /** The fields that the command takes as its arguments, in order. */
  readonly args?: readonly string[];
  /** The classes of an input file and of its lists' entries, from which the page makes a form for that file. */
  readonly fileKeys?: Readonly<Record<string, InputClass>>;
  /** For the help. Each is what follows `ratebook`. */
  readonly examples?: readonly string[];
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
  /** How the answer looks. `detail` is the command's flag of that name. */
  report?(answer: NoInfer<Output>, input: NoInfer<Checked<Input>> & { readonly detail?: boolean }): Report;
  /** The help of `--detail`, where the report has a short form and a long one. */
  readonly detail?: string;
  /**
   * Set where the report's tables can be saved as a file. The command saves it `also` or `instead` of printing the
   * answer.
   */
  readonly download?: 'also' | 'instead';
  /** Set where users go on to edit that file, so that it is replaced only by force. */
  readonly isEdited?: boolean;
  /** Takes the place of `report` for a download that holds more than the answer does. */
  downloadReport?(answer: NoInfer<Output>, input: NoInfer<Checked<Input>>, ledger: Ledger): Promise<Report>;
  /** Set where the answer's `proposal` is a filing's text, which the command writes with `--propose`. */
  readonly proposes?: boolean;
  /** The paths of the files that were read because an input file names them. No output may replace one. */
  alsoRead?(answer: NoInfer<Output>): readonly string[];
  /** Set where the answer comes from the store and not the projections, so that no copy of it is kept. */
  readonly readsStore?: boolean;
  /** Only an operation that writes has this. It says whether the answer is that of a write which added anything. */
  wrote?(answer: Output): boolean;
  /** Set where it shows nothing but approved rates, or bills on them. With tokens set, any other route needs one. */
  readonly isPublic?: boolean;
}

export function operation<Input extends object, Output extends object>(
  declared: Operation<Input, Output>,
): Operation<Input, Output> {
  return declared;
}

/** The report whose tables an answer's download holds. */
export async function reportToDownload(
  operation: Operation,
  answer: object,
  input: object,
  ledger: Ledger,
): Promise<Report> {
  return (
    (await operation.downloadReport?.(answer, input, ledger)) ?? operation.report?.(answer, input) ?? { blocks: [] }
  );
}

export function checkInput<Input extends object>(type: InputClass<Input>, given: object): Checked<Input> {
  return readInput(type, given) as Checked<Input>;
}
