import type { Options } from '../../events/filings/change';
import type { Per, Role } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import type { Figure } from '../../events/values/figure';
import { classOn, faultInOption, optionsOn, type RateClass } from '../catalog/classes';
import { findCitation } from '../documents/citation';
import type { Tariff } from '../tariff';
import { type Charge, chargesOn, hasRates, isBilled, type Part, rateOfPart } from './charges';
import { noRates } from './coverage';
import { type Assurance, Evidence } from './evidence';
import { type LastFiled, lastFiledRates } from './last-filed';
import { type CitedSource, changeSource } from './source';
import { hideIfStale } from './staleness';

export interface ComponentRate extends CitedSource {
  readonly component: string;
  readonly name: string;
  readonly role: Role;
  readonly rate: Figure;
  /** Amounts that are already inside this one. */
  readonly includes: readonly ComponentRate[];
}

export interface BlockRate {
  readonly upTo: Figure | null;
  /** `unknown` where it is stale, unless `allowStale` is given. */
  readonly rate: Figure;
  /** Only where the rate is stale. Null if no such block was filed before that. */
  readonly lastFiled?: LastFiled | null;
  readonly components: readonly ComponentRate[];
}

export interface ChargeRates {
  readonly charge: string;
  readonly per: Per | 'unknown';
  /** Only where the blocks' bounds are an allowance a day. */
  readonly blocksPer?: 'day';
  readonly blocks: readonly BlockRate[];
}

/** What another value of one option would change. */
export interface Alternative {
  readonly option: string;
  readonly value: string;
  /** The charges that it adds or alters, with one rate a block. */
  readonly charges: readonly { charge: string; per: Per | 'unknown'; rates: readonly Figure[] }[];
  /** The charges that it takes away. */
  readonly without: readonly string[];
}

export interface ClassRates extends Assurance {
  readonly class: string;
  readonly name: string;
  readonly options: Options;
  readonly charges: readonly ChargeRates[];
  readonly alternatives: readonly Alternative[];
}

export function describeCharge(
  tariff: Tariff,
  { charge, per, blocks, blocksFrom, parts, inner }: Charge,
  lastFiled?: readonly (LastFiled | null)[],
): ChargeRates {
  // The keys are spelt out here and below, since spreading them was a fifth of the time of a question.
  const describe = (part: Part, block: number): ComponentRate => {
    const { component, dated } = part;
    const { name, role } = tariff.component(component);
    const rate = rateOfPart(part, block, blocks.length);
    const { kind, from, until, due, filing, sheet, basis, reason } = changeSource(dated);
    const source = findCitation(tariff, dated.commit, dated.change);
    const includes = inner.filter((it) => it.dated.change.within === component).map((it) => describe(it, block));
    return { component, name, role, rate, kind, from, until, due, filing, sheet, basis, reason, source, includes };
  };
  const described = blocks.map(({ upTo, rate }, index) => {
    const components = parts.map((part) => describe(part, index));
    return lastFiled ? { upTo, rate, lastFiled: lastFiled[index], components } : { upTo, rate, components };
  });
  return blocksFrom?.change['blocks-per'] === 'day'
    ? { charge, per: per ?? 'unknown', blocksPer: 'day', blocks: described }
    : { charge, per: per ?? 'unknown', blocks: described };
}

function alternativesTo(
  tariff: Tariff,
  rateClass: RateClass,
  day: Day,
  options: Options,
  chosen: readonly Charge[],
): Alternative[] {
  const brief = ({ charge, per, blocks }: Charge): Alternative['charges'][number] => ({
    charge,
    per: per ?? 'unknown',
    rates: blocks.map(({ rate }) => rate),
  });
  if (Object.keys(rateClass.options).length === 0) return [];
  const ratesKey = ({ charge, per, rates }: ReturnType<typeof brief>): string => `${charge} ${per} ${rates.join()}`;
  const present = new Set(chosen.map(brief).map(ratesKey));
  return Object.entries(rateClass.options).flatMap(([option, values]) =>
    values
      .filter((value) => value !== options[option])
      .map((value) => {
        const other = chargesOn(tariff, rateClass.code, day, { ...options, [option]: value }).filter(isBilled);
        const charges = other
          .filter((it) => !present.has(ratesKey(brief(it))))
          .map((it) => brief(hideIfStale(tariff, it, day)));
        const without = chosen.map(({ charge }) => charge).filter((name) => !other.some((it) => it.charge === name));
        return { option, value, charges, without };
      }),
  );
}

export interface RateQuestion {
  /** With none, every class that has rates on the day. */
  readonly codes: readonly string[];
  readonly day: Day;
  readonly options?: Options;
  readonly strict?: boolean;
}

export function rateTable(tariff: Tariff, { codes, day, options: given = {}, strict }: RateQuestion): ClassRates[] {
  const asked = codes.length > 0 ? codes : tariff.classCodes();
  const classes = asked.map((code) => classOn(tariff, code, day));
  const table: ClassRates[] = [];
  for (const rateClass of classes) {
    const { code, name } = rateClass;
    const options = optionsOn(tariff, code, day, given);
    const all = chargesOn(tariff, code, day, options);
    if (!hasRates(all)) {
      if (codes.length > 0) throw noRates(tariff, [code], day);
      continue;
    }
    const { certainty, warnings } = new Evidence(tariff).useCharges(all, day).conclude(strict);
    const billed = all.filter(isBilled);
    const charges = billed.map((it) =>
      describeCharge(tariff, hideIfStale(tariff, it, day), lastFiledRates(tariff, code, it, day, options)),
    );
    const alternatives = alternativesTo(tariff, rateClass, day, options, billed);
    table.push({ class: code, name, certainty, warnings, options, charges, alternatives });
  }
  if (table.length === 0) throw noRates(tariff, asked, day);
  checkOptionsUsed(classes, given);
  return table;
}

/** An option applies to the classes that have it. If none has it, it is probably mistyped. */
export function checkOptionsUsed(classes: readonly RateClass[], given: Options): void {
  const [only] = classes;
  for (const [option, value] of Object.entries(given)) {
    if (classes.some(({ options }) => Object.hasOwn(options, option))) continue;
    const fault = only && classes.length === 1 ? faultInOption(only, option, value) : undefined;
    throw new RatebookError('unknown-option', fault ?? `None of these classes has the option ${option}.`, {
      field: 'options',
    });
  }
}
