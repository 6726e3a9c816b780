import { Exact, type Figure, readFigure } from '../figure';
import { listOf, mapOf } from './collections';
import { fault, type Form, isList, isRecord } from './form';
import { amount, scalar } from './scalars';

// The forms that a request has, beside those that it shares with a filing.

/** A figure, best given as text. A number is read as it prints. */
export type Amount = string | number;

/** The same form, under another name in help. */
export function shownAs(placeholder: string, form: Form): Form {
  return { ...form, typing: { ...form.typing, placeholder } };
}

/** The same form, with a label and other words for the page. */
export function labelled(label: string, form: Form, more: Pick<Form, 'hint' | 'choiceNames'> = {}): Form {
  return { ...form, label, ...more };
}

/** A name to look up, which may have any characters. */
export function named(placeholder: string): Form {
  return scalar({
    wanted: 'text',
    accepts: (value) => typeof value === 'string' && value !== '',
    schema: { type: 'string' },
    placeholder,
  });
}

const FLAGS: ReadonlyMap<string, boolean> = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

export const flag: Form = {
  ...scalar({
    wanted: 'true or false',
    accepts: (value) => typeof value === 'boolean',
    schema: { type: 'boolean' },
    read: (typed) => FLAGS.get(typed.toLowerCase()),
  }),
  typing: {},
};

export const percentage = scalar({
  wanted: 'a percentage of zero or more, and below 100',
  accepts: (value) => amount.faults(value).length === 0 && new Exact(value as Figure).lt(100),
  schema: { type: ['number', 'string'] },
  placeholder: 'percent',
  read: (typed) => readFigure(typed.replace(/ ?%$/, '')),
});

export function splitAtCommas(typed: string): string[] {
  return typed.split(',').flatMap((part) => part.trim() || []);
}

/** A list, for which a single value also counts. With `commas`, the text `a,b` counts as a list of two. */
export function several(item: Form, { commas = false, each }: { commas?: boolean; each?: string } = {}): Form {
  const list = listOf(item, { most: 100_000 });
  const split = (value: unknown): unknown => (commas && typeof value === 'string' ? splitAtCommas(value) : value);
  const placeholder = `${item.typing?.placeholder ?? 'text'}${commas ? ',...' : ''}`;
  return {
    ...list,
    tidy(value) {
      const values = isList(value) ? value : [value];
      // A file may itself be a list, of rows.
      return list.tidy(item.holds === 'file' || (!commas && !isList(value)) ? values : values.flatMap(split));
    },
    schema: () => ({ type: 'array', items: item.schema() }),
    wanted: `a list, each ${item.wanted ?? 'valid'}`,
    typing: { placeholder, repeats: true, each },
    holds: item.holds,
  };
}

/** A map of names to values. It can be given as JSON, but not typed as a flag. */
export function byName(entry: Form): Form {
  return {
    ...mapOf(named('name'), entry, { least: 0, most: 100_000 }),
    wanted: `an object in which each value is ${entry.wanted ?? 'valid'}`,
    schema: () => ({ type: 'object', additionalProperties: entry.schema() }),
  };
}

function readPairs(typed: readonly unknown[], split: (text: string) => string[]): unknown {
  const values = new Map<string, string>();
  for (const pair of typed.flatMap((each) => split(String(each)))) {
    const [name, value, extra] = pair.split('=').map((part) => part.trim());
    if (!name || !value || extra !== undefined || (values.get(name) ?? value) !== value) return typed;
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** Names to values, which are typed as NAME=VALUE under the name `each`. */
export function pairs(each: string, { commas = true } = {}): Form {
  const map = byName(named('value'));
  const split = (typed: string): string[] => (commas ? typed.split(',') : [typed]);
  return {
    ...map,
    tidy: (value) => map.tidy(isRecord(value) ? value : readPairs([value].flat(), split)),
    wanted: 'NAME=VALUE, with one value for each name',
    typing: { placeholder: 'name=value', repeats: true, each },
  };
}

/** Something of the caller's own process, such as a function or a stream. */
export function local(wanted: string, accepts: (value: unknown) => boolean): Form {
  return {
    wanted,
    holds: 'local',
    tidy: (value) => value,
    faults: (value) => (accepts(value) ? [] : [fault(`Must be ${wanted}.`)]),
    schema: () => ({}),
  };
}

type AsFigures<V> = [Amount | readonly Amount[]] extends [V]
  ? readonly Figure[]
  : [Amount] extends [V]
    ? Figure
    : [string, Readonly<Record<string, Amount>>] extends [keyof V, V]
      ? Readonly<Record<string, Figure>>
      : V;

/** An input once it is tidied: each amount is a figure. */
export type Tidied<Input> = { readonly [K in keyof Input]: AsFigures<NonNullable<Input[K]>> };
