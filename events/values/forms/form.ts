import type { Words } from '../wording';

export type Path = readonly (string | number)[];

export interface KeyFault {
  readonly path: Path;
  readonly reason: Words;
}

export type JsonSchema = Readonly<Record<string, unknown>>;

/** How a value is typed, as a flag or in a query. */
export interface Typing {
  /** What help calls the value. A flag that is only set or not has none. */
  readonly placeholder?: string;
  /** Whether it may be given several times. */
  readonly repeats?: boolean;
  /** The name under which each is given, where the field's own is a plural: `option` for `options`. */
  readonly each?: string;
}

/** A class whose fields are declared with `Required` and `Optional`. */
export type InputClass<T extends object = object> = new () => T;

/** What a value must look like. One definition serves filing files, stored events, requests and their schemas. */
export interface Form {
  /** From the text as typed to the value as stored. What it cannot read, it leaves for `faults` to name. */
  tidy(value: unknown): unknown;
  faults(value: unknown): KeyFault[];
  schema(): JsonSchema;
  /** Ends the sentence "… must be". */
  readonly wanted?: string;
  /** Takes the place of `wanted` for a value that is nearly right. */
  wantedFor?(value: unknown): string | undefined;
  /** A value with no typing can only be given as data. */
  readonly typing?: Typing;
  /** What a form calls it, where that is not its field's name spelt out. */
  readonly label?: string;
  /** A few words under its field in a form. */
  readonly hint?: string;
  /** What a form calls each of its choices, where that is not the choice spelt out. `''` is for none chosen. */
  readonly choiceNames?: Readonly<Record<string, string>>;
  /** The class that declares its keys, if it has any. */
  readonly type?: InputClass;
  /** A `file` is named by its path, or given whole. Anything that is `local` belongs to the caller's own process. */
  readonly holds?: 'file' | 'local';
}

export function fault(reason: Words, ...path: Path): KeyFault {
  return { path, reason };
}

export function under(key: string | number, faults: readonly KeyFault[]): KeyFault[] {
  return faults.map(({ path, reason }) => ({ path: [key, ...path], reason }));
}

export function describePath(path: Path): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`)).join('');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether all that an object holds is in its own keys. An instance of a class may keep values in getters. */
export function isPlain(value: object): boolean {
  return Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) === null;
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}
