import type { VNode } from 'preact';
import type { InputDeclaration } from '../../../features/declarations';
import type { OperationName } from '../../../features/operations';
import type { Fields } from '../api';
import { declaration } from '../declarations';
import type { Labels } from '../messages';
import type { Problem } from '../problem';
import { cleared, KNOWLEDGE, route } from '../route';
import { choices, splitList, titled } from '../words';
import { type Held, kept } from '../work';
import { Field, FieldGroup, type FieldProps, Tick } from './fields';
import { FileField } from './file-fields';

/** What a form has been told, by field. */
export type Typed = Readonly<Record<string, string | undefined>>;

type Inputs = Readonly<Record<string, InputDeclaration>>;

/** What only the view knows about one of its inputs. */
interface InputSetting extends Pick<FieldProps, 'choices' | 'blank' | 'wide' | 'resets'> {
  /** It is neither shown nor sent, since it does not apply just now or the view gives it. */
  readonly hidden?: boolean;
  /** It stands until the reader says otherwise. */
  readonly usual?: string;
  /** Its name in the address, where that is not the input's. Forms that give a file the same name share the file. */
  readonly param?: string;
}

export type InputSettings = Readonly<Record<string, InputSetting>>;

/** The same setting for several inputs, whose names have spaces between. */
export function each(names: string, setting: InputSetting): InputSettings {
  return Object.fromEntries(names.split(' ').map((name) => [name, setting]));
}

export const hide = (names: string, hidden = true): InputSettings => each(names, { hidden });

/** The page's frame and its way of writing give these. */
const GIVEN_BY_THE_PAGE = ['book', 'dryRun', 'accept', ...KNOWLEDGE];

/** `sheet`, of `proposal.sheet`. */
const lastPart = (name: string): string => name.replace(/.*\./, '');

function setNested(values: Record<string, unknown>, [key = '', ...inner]: string[], value: unknown): void {
  if (inner.length === 0) values[key] = value;
  else setNested((values[key] ??= {}) as Record<string, unknown>, inner, value);
}

export const chosenFiles = (): Held<Record<string, File | undefined>> => kept('files', {});

/** An operation's form, for one drawing of a view. Labels, controls and choices come from the declaration. */
export class Form<Name extends OperationName = OperationName> {
  /** What to send: every input that has a value and applies. */
  readonly values: Fields<Name> = {};
  /** For the messages that name these inputs. */
  readonly labels: Labels;
  /** The refusal of these values. The fields that it names are marked. */
  problem?: Problem;
  private readonly inputs: Inputs;
  private readonly undrawn: Set<string>;

  /** The values are in the address, unless the view has a `store`. An input file's keys may stand in for the operation. */
  constructor(
    operation: Name | Inputs,
    private readonly settings: InputSettings = {},
    private readonly store?: Held<Typed>,
  ) {
    this.inputs = typeof operation === 'string' ? declaration(operation).inputs : operation;
    const all = Object.entries(this.inputs);
    const sent = all.filter(([name]) => !(settings[name] ? settings[name].hidden : GIVEN_BY_THE_PAGE.includes(name)));
    for (const [name, { isList, control }] of sent) {
      const typed = isList ? splitList(this.value(name), control !== 'figure') : this.value(name);
      const given = control === 'file' ? this.file(name) : typed;
      if (given !== undefined) setNested(this.values, name.split('.'), given);
    }
    const labels = all.map(([name, { label }]) => [name, label] as const);
    this.labels = Object.fromEntries([...labels.map(([name, label]) => [lastPart(name), label] as const), ...labels]);
    this.undrawn = new Set(sent.map(([name]) => name));
  }

  value(name: string): string | undefined {
    const typed = this.store ? this.store[0][this.param(name)] : route.all(this.param(name)).join(', ');
    return typed || this.settings[name]?.usual;
  }

  file(name: string): File | undefined {
    return chosenFiles()[0][this.param(name)];
  }

  /** The controls of those of these inputs that apply. */
  fields(names: string): VNode[] {
    return names.split(' ').flatMap((name) => (this.undrawn.delete(name) ? this.draw(name) : []));
  }

  group(legend: string, names: string): VNode {
    return <FieldGroup legend={legend}>{this.fields(names)}</FieldGroup>;
  }

  /** The controls of the inputs that are not drawn so far, or of those whose names start with `within`. */
  rest(within?: string): VNode[] {
    return this.fields(this.left(within).join(' '));
  }

  /** Whether the reader has set any of those. */
  isRestSet(within?: string): boolean {
    return this.left(within).some((name) => (this.file(name) ?? this.value(name)) !== this.settings[name]?.usual);
  }

  private left(within = ''): string[] {
    return [...this.undrawn].filter((name) => name.startsWith(within));
  }

  private param(name: string): string {
    return this.settings[name]?.param ?? lastPart(name);
  }

  private draw(name: string): VNode {
    const {
      label,
      hint,
      control,
      required,
      isList,
      choiceNames = {},
      ...input
    } = this.inputs[name] as InputDeclaration;
    const { problem, store, settings } = this;
    const [param, { usual, resets = [], ...own } = {}] = [this.param(name), settings[name]];
    const blamed = [problem, ...(problem?.faults ?? [])].map((it) => it?.field);
    const invalid = blamed.includes(name) || blamed.includes(lastPart(name));
    const optional = !required && usual === undefined;
    const onChange = (typed: string): void =>
      store ? store[1]({ [param]: typed || undefined }) : route.change({ ...cleared(resets), [param]: typed });
    const field = { key: name, label, hint, invalid, optional, onChange, value: this.value(name), ...own };
    if (control === 'file')
      return <FileField {...field} file={this.file(name)} onFiles={([it]) => chosenFiles()[1]({ [param]: it })} />;
    if (control === 'flag')
      return <Tick {...field} checked={field.value === 'true'} onChange={(on) => onChange(on ? 'true' : '')} />;
    if (control !== 'choice') return <Field {...field} type={isList ? 'text' : control} />;
    const named = choices(input.choices ?? [], (it) => choiceNames[it] ?? titled(it));
    return <Field choices={named} blank={optional ? (choiceNames[''] ?? 'Not given') : undefined} {...field} />;
  }
}
