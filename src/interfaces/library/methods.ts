import { badField, quoted } from '../../../events/values/error';
import { type InputClass, isRecord } from '../../../events/values/forms/form';
import { declaredFields } from '../../../events/values/forms/shape';
import type { AnswerOf, InputOf, OperationName } from '../../features/operations';
import { type Checked, checkInput } from '../../platform/operations/operation';

/** Where one of these is required, it is an argument of its own. The other inputs follow as one object. */
const FILES = ['files', 'file', 'out'] as const;
/** A filing's or a document's id comes before the files, as in `attach(filing, file)`. */
const LEADING = ['filing', 'document', ...FILES] as const;

type RequiredAmong<Input, Keys> = Keys extends readonly [infer Key extends string, ...infer Rest]
  ? [...(Input extends Record<Key, unknown> ? [Key] : []), ...RequiredAmong<Input, Rest>]
  : [];

type Leading<Input> = RequiredAmong<Input, typeof FILES> extends [] ? [] : RequiredAmong<Input, typeof LEADING>;
type Options<Input> = Partial<Input> extends Input ? [options?: Input] : [options: Input];

type Arguments<Input, Keys = Leading<Input>> = Keys extends [infer Key extends keyof Input, ...infer Rest]
  ? [Input[Key], ...Arguments<Omit<Input, Key>, Rest>]
  : Options<Input>;

/** A method for each operation. */
export type Methods = {
  [Name in OperationName]: (...given: Arguments<InputOf<Name>>) => Promise<AnswerOf<Name>>;
};

/** An application may pass on a request that came from anyone, which must not get to read or write its files. */
function refusePaths(type: InputClass, request: Record<string, unknown>): void {
  for (const [field, { form }] of declaredFields(type)) {
    if (!form.holds || field === 'by' || ![request[field]].flat().some((each) => typeof each === 'string')) continue;
    throw badField(
      field,
      `${field} is a path. Give the file's content or a stream, or open the ledger with allowPaths.`,
    );
  }
}

/** A method's arguments as the one request that its operation takes. */
function joinArguments(type: InputClass, given: readonly unknown[], allowPaths: boolean): object {
  const isRequired = (field: string): boolean => declaredFields(type).get(field)?.required ?? false;
  const leading = FILES.some(isRequired) ? LEADING.filter(isRequired) : [];
  const [options = {}, extra] = given.slice(leading.length);
  if (!isRecord(options)) throw badField('request', `The request is ${quoted(options)}, and must be an object.`);
  if (extra !== undefined) throw badField('request', 'There is an argument too many. The options are one object.');
  if (!allowPaths) refusePaths(type, options);
  if (leading.length === 0) return options;
  // The options may keep their values in getters, which a plain copy would lose.
  const keys = [...Object.keys(options), ...declaredFields(type).keys()];
  return {
    ...Object.fromEntries(keys.map((key) => [key, options[key]])),
    ...Object.fromEntries(leading.map((field, at) => [field, given[at]])),
  };
}

export function checkRequest<Input extends object>(
  type: InputClass<Input>,
  given: readonly unknown[],
  allowPaths = true,
): Checked<Input> {
  return checkInput(type, joinArguments(type, given, allowPaths));
}
