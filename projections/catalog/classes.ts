import type { Options } from '../../events/filings/change';
import type { ClassDefinition } from '../../events/filings/filing';
import { compareText, type Day } from '../../events/values/calendar';
import { quoted, RatebookError } from '../../events/values/error';
import { didYouMean } from '../../events/values/suggest';
import type { Book } from '../book';
import { byKey, getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';

export interface RateClass {
  readonly code: string;
  readonly name: string;
  /** Option to its values, the first being the default. */
  readonly options: Readonly<Record<string, readonly string[]>>;
}

/** `32 csf`, `3CSF` and `02` are typed for `32CSF`, `03CSF` and `2`. */
export function looseCode(code: string): string {
  return code
    .toUpperCase()
    .replace(/[\s_-]+/g, '')
    .replace(/^0+(?=.)/, '');
}

/** The book's own code for a class as typed. A filing that the view doesn't count may still have named it. */
export function matchClass(tariff: Tariff, typed: string): string | undefined {
  const { classes } = tariff.book.catalog;
  if (classes.has(typed)) return typed;
  const wanted = looseCode(typed);
  const found = [...classes.keys()].filter((code) => looseCode(code) === wanted);
  const [, bare] = /^\s*(?:rate schedule|schedule|sch\.?|rate|rs|class) +(\S.*)$/i.exec(typed) ?? [];
  if (found.length === 0 && bare !== undefined && typed.length < 100) return matchClass(tariff, bare);
  return found.length === 1 ? found[0] : undefined;
}

export function findClass(tariff: Tariff, typed: string): string {
  const code = matchClass(tariff, typed);
  if (code !== undefined) return code;
  const known = tariff.classCodes();
  const family = known.filter((each) => typed.trim() !== '' && looseCode(each).startsWith(looseCode(typed)));
  const hint = family.length > 0 ? ` Did you mean ${family.slice(0, 12).join(' or ')}?` : didYouMean(typed, known);
  throw new RatebookError('unknown-class', `${tariff.book.id} has no class ${quoted(typed)}.${hint}`, {
    field: 'class',
  });
}

/** Later definitions prevail in the name and the defaults. Every value is kept. */
function mergeDefinitions(code: string, definitions: readonly ClassDefinition[]): RateClass {
  let name = code;
  const options = new Map<string, readonly string[]>();
  for (const definition of definitions) {
    name = definition.name ?? name;
    for (const [option, values] of Object.entries(definition.options ?? {}))
      options.set(option, [...new Set([...values, ...(options.get(option) ?? [])])]);
  }
  return { code, name, options: options.size > 0 ? Object.fromEntries(byKey(options)) : {} };
}

/** Most views of a book count the same definitions, so they share the last merge that any of them made. */
const LAST_MERGE = new WeakMap<object, { readonly from: readonly ClassDefinition[]; readonly merged: RateClass }>();

/** The class as its filings define it. Those in effect on the day set its name and defaults. */
export function classOn(tariff: Tariff, code: string, day: Day): RateClass {
  const known = tariff.book.catalog.classes.get(code);
  if (!known) return mergeDefinitions(code, []);
  const { entries, eras } = tariff.remember(known, () => ({
    entries: tariff.definitions(known).sort((a, b) => compareText(a.effective, b.effective)),
    eras: [] as RateClass[],
  }));
  const started = lastIndexWhere(entries, ({ effective }) => effective <= day) + 1;
  if (eras[started]) return eras[started];
  const from = [...entries.slice(started).reverse(), ...entries.slice(0, started)].map(({ value }) => value);
  let last = LAST_MERGE.get(known);
  if (last?.from.length !== from.length || last.from.some((definition, at) => definition !== from[at]))
    LAST_MERGE.set(known, (last = { from, merged: mergeDefinitions(code, from) }));
  return (eras[started] = last.merged);
}

const DEFAULTS = new WeakMap<RateClass, Options>();

/** A class's options on a day: those of the given ones that it has, and its defaults for the rest. */
export function optionsOn(tariff: Tariff, code: string, day: Day, given: Options = {}): Options {
  const rateClass = classOn(tariff, code, day);
  if (Object.keys(given).length === 0) return getOrCreate(DEFAULTS, rateClass, chooseOptions);
  return chooseOptions(rateClass, optionsThatApply(rateClass, given));
}

/** A class's default options through all time and in every view, or undefined if a filing has ever changed one. */
export function fixedDefaults({ catalog }: Book, code: string): Options | undefined {
  const { items = [], uniform } = catalog.classes.get(code) ?? {};
  const defaults = new Map<string, string>();
  for (const { value } of uniform ? items.slice(0, 1) : items)
    for (const [option, [first = '']] of Object.entries(value.options ?? {}))
      if (getOrCreate(defaults, option, () => first) !== first) return undefined;
  return Object.fromEntries(defaults);
}

/** Why a class cannot take this option value, if it cannot. */
export function faultInOption(rateClass: RateClass, option: string, value: string): string | undefined {
  const values = Object.hasOwn(rateClass.options, option) ? rateClass.options[option] : undefined;
  if (!values) {
    return `Class ${rateClass.code} has no option ${quoted(option)}.${didYouMean(option, Object.keys(rateClass.options))}`;
  }
  if (values.includes(value)) return undefined;
  return `The option ${option} of class ${rateClass.code} cannot be ${quoted(value)}. Choose from: ${values.join(', ')}.`;
}

/** A value for each of the class's options: the one given, in any letter case, or else the default. */
export function chooseOptions(rateClass: RateClass, given: Options = {}): Options {
  const chosen = Object.fromEntries(Object.entries(rateClass.options).map(([name, [first = '']]) => [name, first]));
  for (const [option, typed] of Object.entries(given)) {
    const values = Object.hasOwn(rateClass.options, option) ? (rateClass.options[option] ?? []) : [];
    const value = values.includes(typed) ? typed : values.find((each) => each.toLowerCase() === typed.toLowerCase());
    const fault = faultInOption(rateClass, option, value ?? typed);
    if (fault !== undefined) throw new RatebookError('unknown-option', fault, { field: 'options' });
    chosen[option] = value ?? typed;
  }
  return chosen;
}

/** Those of the given options that the class has. */
export function optionsThatApply(rateClass: RateClass, given: Options = {}): Options {
  return Object.fromEntries(Object.entries(given).filter(([option]) => Object.hasOwn(rateClass.options, option)));
}

/** The book's codes for some classes as typed, each once. */
export function findClasses(tariff: Tariff, typed: readonly string[]): string[] {
  return [...new Set(typed.map((each) => findClass(tariff, each)))];
}
