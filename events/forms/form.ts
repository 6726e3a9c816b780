export type Path = readonly (string | number)[];

export interface Problem {
  readonly path: Path;
  readonly reason: string;
}

export type JsonSchema = Readonly<Record<string, unknown>>;

/** What a value must look like. One definition serves filing files, stored events and the JSON Schema. */
export interface Form {
  /** From the text as typed to the value as stored. What it cannot read, it leaves for `problems` to name. */
  tidy(value: unknown): unknown;
  problems(value: unknown): Problem[];
  schema(): JsonSchema;
}

export function problem(reason: string, ...path: Path): Problem {
  return { path, reason };
}

export function under(key: string | number, problems: readonly Problem[]): Problem[] {
  return problems.map(({ path, reason }) => ({ path: [key, ...path], reason }));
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
