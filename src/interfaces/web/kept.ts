import { Shared } from './shared';

const kept = new Map<string, unknown>();

/** Work in hand that an address cannot hold, such as a file. It outlasts a look at another view, but not a reload. */
export function sharedAs<T>(name: string, initial: T): Shared<T> {
  if (!kept.has(name)) kept.set(name, new Shared(initial));
  return kept.get(name) as Shared<T>;
}

export type Update<T> = (changes: Partial<T>) => void;

export function useKept<T extends object>(name: string, initial: T): [T, Update<T>] {
  const shared = sharedAs(name, initial);
  shared.use();
  return [shared.value, (changes) => shared.set({ ...shared.value, ...changes })];
}

/** What a form has been told, by field. */
export type Typed<Name extends string = string> = Readonly<Partial<Record<Name, string>>>;

interface Bound {
  readonly name: string;
  readonly value: string | undefined;
  readonly onChange: (value: string) => void;
}

/** Ties an `Entry` or a `Choice` to a key of `values`, and not to the address. An emptied field is left unsaid. */
export function binder<Name extends string>(
  values: Typed<Name>,
  set: (values: Typed<Name>) => void,
): (name: Name) => Bound {
  return (name) => ({
    name,
    value: values[name],
    onChange: (value) => set({ ...values, [name]: value || undefined }),
  });
}

/** `a, b` as a list. A comma between digits, as in 1,000, separates nothing unless `isCodes`. */
export function listOf(typed: string | undefined, isCodes = true): string[] | undefined {
  const items = (typed ?? '').split(isCodes ? /[,;]/ : /;|,?\s+|,(?!\d{3}\b)/).map((item) => item.trim());
  return items.some(Boolean) ? items.filter(Boolean) : undefined;
}
