import { dateInWords, spelledOut, titled } from './text';

/** An input that a message names, perhaps with a value to give it. */
export interface Mention {
  /** The input's name in the library, such as `knownOn`. */
  readonly field: string;
  readonly value?: string;
}

/**
 * A date, id, key or command in a message. The command line writes it as it is typed, and the page says it in words.
 */
export interface Term {
  /** An `id` is that of a charge, an option, a rule or an account. A `key` is one of a filing or of another file. */
  readonly term: 'day' | 'month' | 'component' | 'id' | 'key' | 'command';
  readonly value: string;
  /** How it is written, where that is not the value itself. */
  readonly text?: string;
}

/** A message whose inputs and terms are still data, so that each interface can call them by its own names. */
export type Wording = readonly (string | Mention | Term)[];

/** A message in an answer. */
export interface Said {
  readonly message: string;
  /**
   * The message's parts, for a client that words them in its own way. They are given only if it has a date, an id or a
   * key.
   */
  readonly wording?: Wording;
}

export type Words = string | Wording;

/** What an interface calls an input: `--known-on` on the command line, and `knownOn` in the library. */
export interface Names {
  (mention: Mention): string;
  /** By default, a term is as it is written. */
  readonly terms?: (term: Term) => string;
}

export const libraryNames: Names = ({ field, value }) => (value === undefined ? field : `${field}: "${value}"`);

/** As a form labels its fields: “Known on”. A form offers a NAME=VALUE pair as lists, so none is spelt out. */
export function labelNames({ field, value }: Mention, label?: string): string {
  return `“${label ?? spelledOut(field)}”${value === undefined || value.includes('=') ? '' : ` (${value})`}`;
}

function termInWords({ term, value }: Term): string {
  return term === 'day' || term === 'month' ? dateInWords(value) : titled(value);
}

/** For text that the server words on the page's behalf. */
export const pageNames: Names = Object.assign((it: Mention) => labelNames(it), { terms: termInWords });

export function mention(field: string, value?: string): Mention {
  return value === undefined ? { field } : { field, value };
}

/** Marks a term in a message: ``say`on ${the.day(on)}` ``. */
export const the = {
  day: (value: string): Term => ({ term: 'day', value }),
  month: (value: string): Term => ({ term: 'month', value }),
  component: (value: string): Term => ({ term: 'component', value }),
  id: (value: string): Term => ({ term: 'id', value }),
  key: (value: string): Term => ({ term: 'key', value, text: `\`${value}\`` }),
  command: (value: string): Term => ({ term: 'command', value, text: `ratebook ${value}` }),
};

type Part = Words | Mention | Term;

/** A template that keeps its mentions and terms apart from its text. */
export function say(texts: readonly string[], ...parts: (Part | number)[]): Wording {
  const all: Wording[number][] = [];
  const add = (part: Wording[number] | number): void => {
    const last = all[all.length - 1];
    if (typeof part === 'object') all.push(part);
    else if (typeof last === 'string') all[all.length - 1] = last + String(part);
    else if (part !== '') all.push(String(part));
  };
  texts.forEach((text, at) => {
    add(text);
    const part = parts[at] ?? '';
    if (Array.isArray(part)) (part as Wording).forEach(add);
    else add(part as Wording[number] | number);
  });
  return all;
}

export function joinWords(parts: readonly Part[], between = ', '): Wording {
  return parts.flatMap((part, at) => say`${at > 0 ? between : ''}${part}`);
}

export function worded(words: Words, names = libraryNames): string {
  const { terms = ({ text, value }) => text ?? value } = names;
  if (typeof words === 'string') return words;
  return words.map((it) => (typeof it === 'string' ? it : 'term' in it ? terms(it) : names(it))).join('');
}

export function hasData(words: Words): words is Wording {
  return typeof words !== 'string' && words.some((part) => typeof part !== 'string');
}

export function said(words: Words): Said {
  return { message: worded(words), ...(hasData(words) && { wording: words }) };
}
