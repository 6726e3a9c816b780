import type { Options } from '../../../events/filings/change';
import type { RuleName, RuleParameters } from '../../../events/rules';
import { type Day, dayFromNumber, isDay } from '../../../events/values/calendar';
import { chooseOptions, classOn, type RateClass } from '../../../projections/catalog/classes';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { rulesOn } from '../../../projections/timeline/rules';
import { changeSource } from '../../../projections/timeline/source';
import { memoized } from '../../platform/memoized';
import type { Deadline } from './answer';
import type { FileBill } from './file-bill';
import type { TermSet } from './term-set';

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
  return Object.entries(values).reduce<Options[]>(
    (all, [name, each]) => {
      const others = free(name) ? each.filter((value) => value !== options[name]) : [];
      const more = others.flatMap((value) => all.map((it) => ({ ...it, [name]: value })));
      return [...all, ...more].slice(0, MOST_COMBINATIONS);
    },
    [options],
  );
}

/** What a review asks of the tariff again and again. Days are day numbers. */
export class TariffFacts {
  private readonly known = new Map<string, unknown>();
  private readonly possible = new Map<TermSet, TermSet[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly today: Day,
  ) {}

  /** A class's rules of one name, under its default options. */
  rules<N extends RuleName>(name: N, code: string): (day: number) => RuleParameters[N][] {
    const find = (day: Day): RuleParameters[N][] =>
      rulesOn(this.tariff, name, code, day, chooseOptions(classOn(this.tariff, code, day))).rules.map((it) => it.with);
    return this.remember(`rules ${name} ${code}`, () => memoized((day: number) => find(dayFromNumber(day))));
  }

  /** The bill's own choice, and then the others that its eligibility rules open. */
  choices(termSet: TermSet, day: number): Choice[] {
    return this.remember(`choices ${termSet.id} ${day}`, () => {
      const { code: own, options: given } = termSet.terms;
      const present = chooseOptions(classOn(this.tariff, own, dayFromNumber(day)), given);
      const groups = this.rules('eligibility', own)(day).map(({ group }) => group);
      const others = (groups.length > 0 ? this.tariff.classCodes() : []).flatMap((code) => {
        const rule = this.rules('eligibility', code)(day).find(({ group }) => groups.includes(group));
        if (!rule) return [];
        const rateClass = classOn(this.tariff, code, dayFromNumber(day));
        const kept = Object.entries(present).filter(([name, value]) => rateClass.options[name]?.includes(value));
        const isFree = (name: string): boolean => !rule['fixed-options']?.includes(name);
        const [least, most] = [Number(rule['min-yearly-usage'] ?? 0), Number(rule['max-yearly-usage'] ?? Infinity)];
        return combinations(rateClass, chooseOptions(rateClass, Object.fromEntries(kept)), isFree)
          .slice(code === own ? 1 : 0)
          .map((options) => this.choice({ code, options, least, most }));
      });
      return [this.choice({ code: own, options: present, least: 0, most: Infinity }), ...others];
    });
  }

  /** The class whose ratchet gives the MDDV: the bill's own, or else one of its alternatives. */
  ratchetClass(termSet: TermSet, day: number): { code: string | undefined; monthEnd: boolean } {
    return this.remember(`ratchet ${termSet.id} ${day}`, () => ({
      code: this.choices(termSet, day).find(({ code }) => this.rules('mddv-ratchet', code)(day).length > 0)?.code,
      monthEnd: 'monthEnd' in termSet.terms.given || this.rules('month-end', termSet.terms.code)(day).length > 0,
    }));
  }

  /** The terms that the file states, and then the same with each other value of the options that it leaves unstated. */
  possibleTerms(bill: FileBill): TermSet[] {
    const stated = bill.termSet as TermSet;
    return getOrCreate(this.possible, stated, () => {
      const { code, options: given } = stated.terms;
      const rateClass = classOn(this.tariff, code, this.today);
      const all = combinations(rateClass, chooseOptions(rateClass, given), (name) => !(name in given));
      const differing = (options: Options): Options =>
        Object.fromEntries(Object.entries(options).filter(([name, value]) => value !== all[0]?.[name]));
      return all.map((options) => stated.with({ options: { ...given, ...differing(options) } }));
    });
  }

  deadline({ code, options }: Choice): Deadline | null {
    return this.remember(`deadline ${code} ${JSON.stringify(options)}`, () => {
      const rule = rulesOn(this.tariff, 'term', code, this.today, options).rules.find(({ id }) => id === DEADLINE_TERM);
      if (!rule) return null;
      const { name, type, value } = rule.with;
      const dates = [0, 1, 2, 3, 4].map((years) => `${Number(this.today.slice(0, 4)) + years}-${value}`);
      const date = (type === 'day-of-year' ? dates : [value]).find((each) => isDay(each) && each >= this.today);
      const { filing, sheet } = changeSource(rule.dated);
      return date === undefined ? null : { name, date, filing, sheet };
    });
  }

  remember<T>(key: string, make: () => T): T {
    return getOrCreate(this.known, key, make) as T;
  }

  /** Equal choices are one object, so that their bills share plans. */
  private choice(choice: Choice): Choice {
    return this.remember(`choice ${JSON.stringify(choice)}`, () => choice);
  }
}
