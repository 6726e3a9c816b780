import { type ComponentChildren, toChildArray, type VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { InputDeclaration } from '../../../features/declarations';
import type { OperationName } from '../../../features/operations';
import type { Fields } from '../api';
import { declaration } from '../declarations';
import { useKept } from '../kept';
import type { Labels } from '../messages';
import { usePlace } from '../place';
import type { Problem } from '../problem';
import { change, KNOWLEDGE, type Params } from '../route';
import { splitList, titled } from '../words';
import { Choice, type Choices, Entry, FileChooser, Tick } from './fields';

/** What a form has been told, by field. */
export type Typed = Readonly<Record<string, string | undefined>>;

/** What only the view knows about one of its inputs. */
export interface InputSetting {
  /** It is neither shown nor sent, since it does not apply just now or the view gives it. */
  readonly hidden?: boolean;
  /** It stands until the reader says otherwise. */
  readonly usual?: string;
  /** Its name in the address, where that is not the input's. Forms that give a file the same name share the file. */
  readonly param?: string;
  readonly choices?: Choices;
  readonly wide?: boolean;
  /** The other parameters to change with it. */
  readonly alsoSets?: Params;
}

export type InputSettings = Readonly<Record<string, InputSetting>>;

/** The same setting for several inputs, whose names have spaces between. */
export function each(names: string, setting: InputSetting): InputSettings {
  return Object.fromEntries(names.split(' ').map((name) => [name, setting]));
}

export const hide = (names: string, hidden = true): InputSettings => each(names, { hidden });

/** An operation's form. Labels, controls and choices come from the operation's declaration. */
export interface DeclaredForm<Name extends OperationName = OperationName> {
  /** What to send: every input that has a value and applies. */
  readonly values: Fields<Name>;
  /** For the messages that name these inputs. */
  readonly labels: Labels;
  readonly value: (name: string) => string | undefined;
  readonly file: (name: string) => File | undefined;
  readonly setFile: (name: string, file: File | undefined) => void;
  /** The controls of these inputs. The one that `problem` names is marked. */
  readonly fields: (names: string, problem?: Problem) => VNode[];
  /** The controls of the inputs that are not drawn so far, or of those whose names start with `within`. */
  readonly rest: (problem?: Problem, within?: string) => VNode[];
  /** Whether the reader has set any of those. */
  readonly isRestSet: (within?: string) => boolean;
}

/** The page's frame and its way of writing give these. */
const GIVEN_BY_THE_PAGE = ['book', 'dryRun', 'accept', ...KNOWLEDGE];

/** `sheet`, of `proposal.sheet`. */
const lastPart = (name: string): string => name.replace(/.*\./, '');

function setNested(values: Record<string, unknown>, [key = '', ...inner]: string[], value: unknown): void {
  if (inner.length === 0) values[key] = value;
  else setNested((values[key] ??= {}) as Record<string, unknown>, inner, value);
}

/** The values are in the address, unless the view keeps them in a `store`. An input file's keys may stand in for the operation. */
export function useForm<Name extends OperationName>(
  operation: Name | Readonly<Record<string, InputDeclaration>>,
  settings: InputSettings = {},
  store?: readonly [values: Typed, set: (values: Typed) => void],
): DeclaredForm<Name> {
  const { route, api } = usePlace();
  const [files, setFiles] = useKept<Record<string, File | undefined>>(`files ${api.book}`, {});
  const inputs = typeof operation === 'string' ? declaration(operation).inputs : operation;
  const sent = Object.keys(inputs).filter(
    (name) => !(settings[name] ? settings[name].hidden : GIVEN_BY_THE_PAGE.includes(name)),
  );
  const param = (name: string): string => settings[name]?.param ?? lastPart(name);
  const value = (name: string): string | undefined =>
    (store ? store[0][param(name)] : route.all(param(name)).join(', ') || undefined) ?? settings[name]?.usual;
  const file = (name: string): File | undefined => files[param(name)];
  const setFile = (name: string, chosen: File | undefined): void => setFiles({ [param(name)]: chosen });

  const values: Record<string, unknown> = {};
  for (const name of sent) {
    const { control, isList } = inputs[name] as InputDeclaration;
    const given = control === 'file' ? file(name) : isList ? splitList(value(name), control !== 'figure') : value(name);
    if (given !== undefined) setNested(values, name.split('.'), given);
  }

  const drawn = new Set<string>();
  const draw = (name: string, problem?: Problem): VNode => {
    const { label, hint, control, required, isList, choiceNames = {}, choices = [] } = inputs[name] as InputDeclaration;
    const { usual, wide, alsoSets, choices: own } = settings[name] ?? {};
    const invalid = [problem, ...(problem?.faults ?? [])].some((it) =>
      [name, lastPart(name)].includes(it?.field ?? ''),
    );
    const optional = !required && usual === undefined;
    const onChange = (typed: string): void =>
      store
        ? store[1]({ ...store[0], [param(name)]: typed || undefined })
        : change({ ...alsoSets, [param(name)]: typed });
    const shared = { key: name, label, hint, invalid, wide, onChange, value: value(name) };
    drawn.add(name);
    if (control === 'file') return <FileChooser {...shared} file={file(name)} onChoose={(it) => setFile(name, it)} />;
    if (control === 'flag')
      return <Tick {...shared} checked={value(name) === 'true'} onChange={(on) => onChange(on ? 'true' : '')} />;
    if (!own && control !== 'choice') return <Entry {...shared} optional={optional} type={isList ? 'text' : control} />;
    const named = [...(optional ? [''] : []), ...choices].map(
      (it) => [it, choiceNames[it] ?? (titled(it) || 'Not given')] as const,
    );
    return <Choice {...shared} choices={own ?? named} />;
  };
  const undrawn = (within = ''): string[] => sent.filter((name) => name.startsWith(within) && !drawn.has(name));
  const labels = Object.entries(inputs).map(([name, { label }]) => [name, label] as const);
  return {
    values: values as Fields<Name>,
    labels: Object.fromEntries([...labels.map(([name, label]) => [lastPart(name), label] as const), ...labels]),
    value,
    file,
    setFile,
    fields: (names, problem) => names.split(' ').flatMap((name) => (sent.includes(name) ? draw(name, problem) : [])),
    rest: (problem, within) => undrawn(within).map((name) => draw(name, problem)),
    isRestSet: (within) => undrawn(within).some((name) => (file(name) ?? value(name)) !== settings[name]?.usual),
  };
}

/** Fields that belong together. With none that apply, it is left out. */
export function FieldGroup({
  legend,
  look,
  children,
}: {
  legend: string;
  look?: string;
  children: ComponentChildren;
}): VNode | null {
  if (toChildArray(children).length === 0) return null;
  return (
    <fieldset class={look}>
      <legend>{legend}</legend>
      {children}
    </fieldset>
  );
}

/** Fields that few need. It opens by itself once one of them has a value, so that none is in force unseen. */
export function MoreFields(props: { summary?: string; isSet: boolean; children: ComponentChildren }): VNode {
  const wasSet = useRef(false);
  wasSet.current ||= props.isSet;
  return (
    <details open={wasSet.current}>
      <summary>{props.summary ?? 'More choices'}</summary>
      <div class="fields">{props.children}</div>
    </details>
  );
}
