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
  /**
   * Converts the text as typed to the value as stored. A value that it cannot read is left unchanged, for `faults` to
   * report.
   */
  tidy(value: unknown): unknown;
  faults(value: unknown): KeyFault[];
  schema(): JsonSchema;
  /** Ends the sentence "… must be". */
  readonly wanted?: string;
  /** Takes the place of `wanted` for a value that is nearly right. */
  wantedFor?(value: unknown): string | undefined;
  /** How the value is typed in a flag or a query. Without this, it can be given only as JSON or through the library. */
  readonly typing?: Typing;
  /** The field's label in the page, where that is not the field's name spelt out. */
  readonly label?: string;
  /** A few words that the page shows under the field. */
  readonly hint?: string;
  /** The page's label for each choice, where that is not the choice spelt out. The key `''` labels the empty choice. */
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
