import { capitalized } from './text';

/** An input that a message names, perhaps with a value to give it. */
export interface Mention {
  /** The input's name in the library, such as `knownOn`. */
  readonly field: string;
  readonly value?: string;
}

/** A message whose inputs are still data, so that each interface can call them by its own names. */
export type Wording = readonly (string | Mention)[];

export type Words = string | Wording;

/** What an interface calls an input: `--known-on` on the command line, and `knownOn` in the library. */
export type Names = (mention: Mention) => string;

export const libraryNames: Names = ({ field, value }) => (value === undefined ? field : `${field}: "${value}"`);

/** As a form labels its fields: “Known on”. A form offers a NAME=VALUE pair as lists, so none is spelt out. */
export function labelNames({ field, value }: Mention, label?: string): string {
  const spelt = capitalized(field.replace(/(?<!^)[A-Z]/g, (it) => ` ${it.toLowerCase()}`));
  return `“${label ?? spelt}”${value === undefined || value.includes('=') ? '' : ` (${value})`}`;
}

export function mention(field: string, value?: string): Mention {
  return value === undefined ? { field } : { field, value };
}

/** A template that keeps its mentions apart from its text. */
export function say(texts: readonly string[], ...parts: (Words | Mention | number)[]): Wording {
  return texts
    .flatMap((text, at) => [text, parts[at] ?? ''].flat())
    .map((part) => (typeof part === 'number' ? String(part) : part))
    .filter((part) => part !== '');
}

export function joinWords(parts: readonly (Words | Mention)[], between: string): Wording {
  return parts.flatMap((part, at) => say`${at > 0 ? between : ''}${part}`);
}

export function worded(words: Words, names: Names = libraryNames): string {
  return typeof words === 'string' ? words : words.map((it) => (typeof it === 'string' ? it : names(it))).join('');
}
