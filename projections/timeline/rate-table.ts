import type { Options } from '../../events/filings/change';
import type { Per, Role } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import { canonicalJson } from '../../events/values/canonical-json';
import { RatebookError } from '../../events/values/error';
import type { Figure } from '../../events/values/figure';
import { chooseOptions, classOn, faultInOption, optionsThatApply, type RateClass } from '../catalog/classes';
import type { Tariff } from '../tariff';
import { type Charge, chargesOn, hasRates, isBilled, type Part, rateOfPart } from './charges';
import { noRates } from './coverage';
import { type Assurance, Evidence } from './evidence';
import { type LastFiled, lastFiledOf } from './last-filed';
import { type CitedSource, citedSourceOf } from './source';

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
  const describe = (part: Part, block: number): ComponentRate => ({
    component: part.component,
    ...tariff.component(part.component),
    rate: rateOfPart(part, block, blocks.length),
    ...citedSourceOf(tariff, part.dated),
    includes: inner.filter(({ dated }) => dated.change.within === part.component).map((it) => describe(it, block)),
  });
  return {
    charge,
    per: per ?? 'unknown',
    ...(blocksFrom?.change['blocks-per'] === 'day' && { blocksPer: 'day' as const }),
    blocks: blocks.map((block, index) => ({
      ...block,
      ...(lastFiled && { lastFiled: lastFiled[index] }),
      components: parts.map((part) => describe(part, index)),
    })),
  };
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
  const present = new Set(chosen.map((charge) => canonicalJson(brief(charge))));
  return Object.entries(rateClass.options).flatMap(([option, values]) =>
    values
      .filter((value) => value !== options[option])
      .map((value) => {
        const other = chargesOn(tariff, rateClass.code, day, { ...options, [option]: value }).filter(isBilled);
        const charges = other.map(brief).filter((charge) => !present.has(canonicalJson(charge)));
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
  const table = classes.flatMap((rateClass): ClassRates[] => {
    const options = chooseOptions(rateClass, optionsThatApply(rateClass, given));
    const charges = chargesOn(tariff, rateClass.code, day, options);
    if (!hasRates(charges)) {
      if (codes.length > 0) throw noRates(tariff, [rateClass.code], day);
      return [];
    }
    const evidence = new Evidence(tariff);
    for (const charge of charges) evidence.useCharge(charge, day);
    const billed = charges.filter(isBilled);
    return [
      {
        class: rateClass.code,
        name: rateClass.name,
        ...evidence.conclude(strict),
        options,
        charges: billed.map((charge) =>
          describeCharge(tariff, charge, lastFiledOf(tariff, rateClass.code, charge, day, options)),
        ),
        alternatives: alternativesTo(tariff, rateClass, day, options, billed),
      },
    ];
  });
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
