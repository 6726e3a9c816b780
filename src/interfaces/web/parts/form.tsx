import { type ComponentChildren, toChildArray, type VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { titled } from '../../../../events/values/text';
import type { InputDeclaration } from '../../../features/declarations';
import type { OperationName } from '../../../features/operations';
import type { Fields } from '../api';
import { declaration } from '../declarations';
import { listOf, type Typed, useKept } from '../kept';
import type { Labels } from '../messages';
import { usePlace } from '../place';
import type { Problem } from '../problem';
import { change, KNOWLEDGE } from '../route';
import { Choice, Entry, FileChooser, Tick } from './fields';

/** What only the view knows about one of its inputs. */
export interface InputSetting {
  /** It does not apply just now, so it is neither shown nor sent. */
  readonly hidden?: boolean;
  /** The view draws and sends it by itself. */
  readonly own?: boolean;
  /** It stands until the reader says otherwise. */
  readonly usual?: string;
  /** Its name in the address, where that is not the input's. Forms that give a file the same name share the file. */
  readonly param?: string;
  readonly choices?: readonly (readonly [value: string, text: string])[];
  /** Offered as it is typed. */
  readonly known?: readonly string[];
  readonly wide?: boolean;
  /** The other parameters to change with it. */
  readonly alsoSets?: Parameters<typeof change>[0];
}

/** An operation's form. Labels, controls and choices come from the operation's declaration. */
export interface DeclaredForm<Name extends OperationName> {
  /** What to send: every input that has a value and applies. */
  readonly values: Fields<Name>;
  /** For the messages that name these inputs. */
  readonly labels: Labels;
  readonly value: (name: string) => string | undefined;
  readonly file: (name: string) => File | undefined;
  readonly setFile: (name: string, file: File | undefined) => void;
  /** The controls of these inputs. The one that `problem` names is marked. */
  readonly fields: (names: string, problem?: Problem) => VNode[];
  /** The controls of every input that `fields` has not drawn. Call it last. */
  readonly rest: (problem?: Problem) => VNode[];
  /** Whether the reader has set any input that `fields` has not drawn so far. */
  readonly isRestSet: () => boolean;
}

/** The page's frame and its way of writing give these. */
const GIVEN_BY_THE_PAGE = ['book', 'dryRun', 'accept', ...KNOWLEDGE];

/** `sheet`, of `proposal.sheet`. */
const lastPart = (name: string): string => name.replace(/.*\./, '');

function setNested(values: Record<string, unknown>, [key = '', ...inner]: string[], value: unknown): void {
  if (inner.length === 0) values[key] = value;
  else setNested((values[key] ??= {}) as Record<string, unknown>, inner, value);
}

/** The values are in the address, unless the view keeps them itself and gives a `store`. An input file's keys may stand in for the operation. */
export function useForm<Name extends OperationName>(
  operation: Name | Readonly<Record<string, InputDeclaration>>,
  settings: Readonly<Record<string, InputSetting>> = {},
  store?: { readonly values: Typed; readonly set: (values: Typed) => void },
): DeclaredForm<Name> {
  const { route, api } = usePlace();
  const [files, setFiles] = useKept<Record<string, File | undefined>>(`files ${api.book}`, {});
  const inputs = typeof operation === 'string' ? declaration(operation).inputs : operation;
  const applying = Object.keys(inputs).filter((name) => !settings[name]?.hidden && !settings[name]?.own);
  const sent = applying.filter((name) => name in settings || !GIVEN_BY_THE_PAGE.includes(name));
  const param = (name: string): string => settings[name]?.param ?? lastPart(name);
  const value = (name: string): string | undefined =>
    (store ? store.values[param(name)] : route.all(param(name)).join(', ') || undefined) ?? settings[name]?.usual;
  const file = (name: string): File | undefined => files[param(name)];
  const setFile = (name: string, chosen: File | undefined): void => setFiles({ [param(name)]: chosen });
  const set = (name: string, typed: string): void => {
    if (store) store.set({ ...store.values, [param(name)]: typed || undefined });
    else change({ ...settings[name]?.alsoSets, [param(name)]: typed });
  };

  const values: Record<string, unknown> = {};
  for (const name of sent) {
    const { control, isList } = inputs[name] as InputDeclaration;
    const given = control === 'file' ? file(name) : isList ? listOf(value(name), control !== 'figure') : value(name);
    if (given !== undefined) setNested(values, name.split('.'), given);
  }

  const drawn = new Set<string>();
  const draw = (name: string, problem?: Problem): VNode => {
    const { label, hint, control, required, isList, choiceNames = {}, choices = [] } = inputs[name] as InputDeclaration;
    const { usual, known, wide, choices: own } = settings[name] ?? {};
    const invalid = problem?.field === name || problem?.field === lastPart(name);
    const optional = !required && usual === undefined;
    const onChange = (typed: string): void => set(name, typed);
    const shared = { label, hint, invalid, wide, onChange, name: param(name), value: value(name) };
    drawn.add(name);
    if (control === 'file')
      return <FileChooser key={name} {...shared} file={file(name)} onChoose={(it) => setFile(name, it)} />;
    if (control === 'flag')
      return (
        <Tick key={name} label={label} checked={value(name) === 'true'} onChange={(on) => onChange(on ? 'true' : '')} />
      );
    if (!own && control !== 'choice')
      return <Entry key={name} {...{ ...shared, known, optional }} type={isList ? 'text' : control} />;
    const named = [...(optional ? [''] : []), ...choices].map((it) => [it, choiceNames[it] ?? titled(it)] as const);
    return <Choice key={name} {...shared} choices={own ?? named} />;
  };
  const labels = Object.entries(inputs).map(([name, { label }]) => [name, label] as const);
  return {
    values: values as Fields<Name>,
    labels: Object.fromEntries([...labels.map(([name, label]) => [lastPart(name), label] as const), ...labels]),
    value,
    file,
    setFile,
    fields: (names, problem) =>
      names.split(' ').flatMap((name) => (applying.includes(name) ? draw(name, problem) : [])),
    rest: (problem) => sent.flatMap((name) => (drawn.has(name) ? [] : draw(name, problem))),
    isRestSet: () => sent.some((name) => !drawn.has(name) && (file(name) ?? value(name)) !== settings[name]?.usual),
  };
}

/** Fields that belong together. With none that apply, it is left out. */
export function FieldGroup({ legend, children }: { legend: string; children: ComponentChildren }): VNode | null {
  if (toChildArray(children).length === 0) return null;
  return (
    <fieldset>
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
