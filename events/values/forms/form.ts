export type Path = readonly (string | number)[];

export interface KeyFault {
  readonly path: Path;
  readonly reason: string;
}

export type JsonSchema = Readonly<Record<string, unknown>>;

/** What a value must look like. One definition serves filing files, stored events and the JSON Schema. */
export interface Form {
  /** From the text as typed to the value as stored. What it cannot read, it leaves for `faults` to name. */
  tidy(value: unknown): unknown;
  faults(value: unknown): KeyFault[];
  schema(): JsonSchema;
}

export function fault(reason: string, ...path: Path): KeyFault {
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

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}
