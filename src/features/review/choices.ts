import type { Options } from '../../../events/filings/change';
import type { RuleName, RuleParameters } from '../../../events/rules';
import { type Day, dayFromNumber, isDay } from '../../../events/values/calendar';
import { chooseOptions, classOn, type RateClass } from '../../../projections/catalog/classes';
import { rulesOn } from '../../../projections/timeline/rules';
import { changeSource } from '../../../projections/timeline/source';
import { memoized } from '../../platform/memoized';
import type { Deadline } from './answer';
import type { TermSet } from './term-set';

// The other terms that a bill could be on. Days are day numbers.

/** A class with a value for each of its options. */
export interface Choice {
  readonly code: string;
  readonly options: Options;
  /** The usage a year that it is open to. */
  readonly least: number;
  readonly most: number;
}

const DEADLINE_TERM = 'service-election-deadline';
const MOST_COMBINATIONS = 32;

/** `options` with every combination of values for the `free` ones, the given values first. */
function combinations({ options: values }: RateClass, options: Options, free: (name: string) => boolean): Options[] {
  let all = [options];
  for (const [name, each] of Object.entries(values).filter(([name]) => free(name))) {
    const others = each.filter((value) => value !== options[name]);
    all = [...all, ...others.flatMap((value) => all.map((it) => ({ ...it, [name]: value })))];
    all = all.slice(0, MOST_COMBINATIONS);
  }
  return all;
}

/** A class's rules of one name by the day, under its default options. */
export function classRules<N extends RuleName>(
  termSet: TermSet,
  name: N,
  code = termSet.terms.code,
): (day: number) => RuleParameters[N][] {
  const { tariff } = termSet.sets;
  const find = (day: Day): RuleParameters[N][] =>
    rulesOn(tariff, name, code, day, chooseOptions(classOn(tariff, code, day))).rules.map((it) => it.with);
  return termSet.remember(`rules ${name} ${code}`, () => memoized((day: number) => find(dayFromNumber(day))));
}

/** The bill's own choice, and then the others that its eligibility rules open. */
export function eligibleChoices(termSet: TermSet, day: number): Choice[] {
  return termSet.remember(`choices ${day}`, () => {
    const { tariff } = termSet.sets;
    const { code: own, options: given } = termSet.terms;
    const present = chooseOptions(classOn(tariff, own, dayFromNumber(day)), given);
    const groups = classRules(termSet, 'eligibility')(day).map(({ group }) => group);
    const others = (groups.length > 0 ? tariff.classCodes() : []).flatMap((code) => {
      const rule = classRules(termSet, 'eligibility', code)(day).find(({ group }) => groups.includes(group));
      if (!rule) return [];
      const rateClass = classOn(tariff, code, dayFromNumber(day));
      const kept = Object.entries(present).filter(([name, value]) => rateClass.options[name]?.includes(value));
      const isFree = (name: string): boolean => !rule['fixed-options']?.includes(name);
      const [least, most] = [Number(rule['min-yearly-usage'] ?? 0), Number(rule['max-yearly-usage'] ?? Infinity)];
      return combinations(rateClass, chooseOptions(rateClass, Object.fromEntries(kept)), isFree)
        .slice(code === own ? 1 : 0)
        .map((options) => ({ code, options, least, most }));
    });
    return [{ code: own, options: present, least: 0, most: Infinity }, ...others];
  });
}

/** The terms that the file states, and then the same with each other value of the options that it leaves unstated. */
export function possibleTerms(bill: { readonly termSet: TermSet | undefined }): TermSet[] {
  const stated = bill.termSet as TermSet;
  return stated.remember('possible', () => {
    const { code, options: given } = stated.terms;
    const rateClass = classOn(stated.sets.tariff, code, stated.sets.today);
    const all = combinations(rateClass, chooseOptions(rateClass, given), (name) => !(name in given));
    const differing = (options: Options): Options =>
      Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== all[0]?.[name]));
    return all.map((options) => stated.with({ options: { ...given, ...differing(options) } }));
  });
}

/** The next last day to elect these terms, which must have every option. */
export function electionDeadline(termSet: TermSet): Deadline | null {
  return termSet.remember('deadline', () => {
    const [{ tariff, today }, { code, options }] = [termSet.sets, termSet.terms];
    const rule = rulesOn(tariff, 'term', code, today, options).rules.find(({ id }) => id === DEADLINE_TERM);
    if (!rule) return null;
    const { name, type, value } = rule.with;
    const dates = [0, 1, 2, 3, 4].map((years) => `${Number(today.slice(0, 4)) + years}-${value}`);
    const date = (type === 'day-of-year' ? dates : [value]).find((each) => isDay(each) && each >= today);
    const { filing, sheet } = changeSource(rule.dated);
    return date === undefined ? null : { name, date, filing, sheet };
  });
}
