import type { Form, InputClass } from '../../events/values/forms/form';
import { declaredFields } from '../../events/values/forms/shape';
import { spelledOut } from '../../events/values/text';
import { loadOperation, type OperationName, OPERATIONS } from './operations';

/** What a form needs to know of one input. */
export interface InputDeclaration extends Pick<Form, 'hint' | 'choiceNames'> {
  readonly label: string;
  readonly control: 'date' | 'figure' | 'text' | 'flag' | 'choice' | 'file';
  readonly required: boolean;
  readonly isList: boolean;
  /** Its name in a query, where that is not its own. */
  readonly each?: string;
  readonly choices?: readonly string[];
}

export interface OperationDeclaration {
  readonly routes: readonly string[];
  readonly body?: string;
  readonly paged?: string;
  /** An input within another has both their names, as `proposal.sheet` has. */
  readonly inputs: Readonly<Record<string, InputDeclaration>>;
  readonly fileKeys: Readonly<Record<string, OperationDeclaration['inputs']>>;
}

export type Declarations = Readonly<Record<OperationName, OperationDeclaration>>;

function chooseControl(form: Form): Pick<InputDeclaration, 'control' | 'choices'> {
  const whole = form.schema();
  const schema = (whole.items ?? whole) as Record<string, string[] | string | undefined>;
  const { type, format, pattern, enum: choices } = schema;
  if (form.holds === 'file') return { control: 'file' };
  if (choices) return { control: 'choice', choices: choices as string[] };
  if (type === 'boolean') return { control: 'flag' };
  if (format === 'date' || (pattern && form.typing?.placeholder === 'date')) return { control: 'date' };
  return { control: type?.[0] === 'number' || type?.[0] === 'integer' ? 'figure' : 'text' };
}

function declareInputs(type: InputClass, within = ''): OperationDeclaration['inputs'] {
  const inputs: Record<string, InputDeclaration> = {};
  for (const [name, { form, required }] of declaredFields(type)) {
    if (form.type) Object.assign(inputs, declareInputs(form.type, `${within}${name}.`));
    if (form.type || !form.typing || form.holds === 'local') continue;
    const { label = spelledOut(name).replaceAll('-', ' '), hint, choiceNames } = form;
    const { repeats: isList = false, each } = form.typing;
    inputs[within + name] = { label, hint, choiceNames, required, isList, each, ...chooseControl(form) };
  }
  return inputs;
}

/** Every operation's routes and inputs as plain data, which the build puts into the page. */
export async function declarations(): Promise<Declarations> {
  const all: Partial<Record<OperationName, OperationDeclaration>> = {};
  for (const name of Object.keys(OPERATIONS) as OperationName[]) {
    const { routes, body, paged, input, fileKeys = {} } = await loadOperation(name);
    const parts = Object.entries(fileKeys).map(([part, type]) => [part, declareInputs(type)] as const);
    all[name] = { routes, body, paged, inputs: declareInputs(input), fileKeys: Object.fromEntries(parts) };
  }
  return all as Declarations;
}
