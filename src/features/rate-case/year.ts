import { isDemand } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { addFigures, type Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { nounFor } from '../../../events/values/text';
import { joinWords, said, say, the } from '../../../events/values/wording';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, hasRates, isBilled, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { chargesWith, noRates } from '../../../projections/timeline/coverage';
import type { Assurance, Evidence, Warning } from '../../../projections/timeline/evidence';
import { hasEnded } from '../../../projections/timeline/series';
import { yearQuantities, thermsByBlock, type Volumes } from './volumes';

/** A charge, with a year's quantity in each block. They are undefined where the therms cannot be split by block. */
export interface ChargeYear extends Charge {
  readonly quantities: readonly Exact[] | undefined;
}

export interface YearLine {
  readonly charge: string;
  readonly block: number;
  readonly per: string;
  readonly quantity: Figure;
  readonly rate: Figure;
  /** Rounded once, to cents. */
  readonly amount: Figure;
}

export function yearLines({ charge, per, blocks, quantities }: ChargeYear, part: Part): YearLine[] {
  return blocks.map((_, at) => {
    const rate = rateOfPart(part, at, blocks.length);
    const quantity = quantities?.[at];
    const amount = quantity === undefined || rate === UNKNOWN ? UNKNOWN : toMoney(quantity.times(rate));
    return { charge, block: at + 1, per: per ?? UNKNOWN, quantity: quantity?.toFixed() ?? UNKNOWN, rate, amount };
  });
}

/** Each warning is said once, with the charges and classes that it is about. */
const NOTES = {
  without: ['partial', 'Left out as asked:'],
  demand: ['partial', 'Left out, since the determinants give no average MDDV or MHDV:'],
  unknown: ['not-on-record', 'The revenue is unknown, unless what is not on record is left out:'],
  blocks: ['not-on-record', 'The revenue is unknown, since the determinants do not split the usage by the blocks of'],
  season: ['assumed', "A whole year is priced at the day's rates, though the season changes"],
} as const;

/** A year's determinants against the rates of one day. */
export class Year {
  private readonly noted = new Map<keyof typeof NOTES, { charges: Set<string>; codes: Set<string> }>();

  constructor(
    private readonly evidence: Evidence,
    private readonly without: readonly string[],
  ) {}

  /** `beside` are the charges of another day that the same determinants must fit. */
  charges(tariff: Tariff, day: Day, volumes: Volumes, beside: readonly Charge[] = []): ChargeYear[] {
    const { code, options } = volumes;
    const all = chargesWith(tariff, code, day, options);
    if (!hasRates(all)) throw noRates(tariff, [code], day);
    const byBlock = thermsByBlock(volumes, [...all, ...beside]);
    return all.flatMap((charge): ChargeYear[] => {
      const note = (why: keyof typeof NOTES): [] => this.note(why, charge.charge, code);
      if (this.without.includes(charge.charge)) return isBilled(charge) ? note('without') : [];
      if (isSeasonal(tariff, code, charge, day)) note('season');
      const quantities = isBilled(charge) ? yearQuantities(volumes, charge, byBlock) : [];
      if (!quantities && isDemand(charge.per)) return note('demand');
      this.evidence.useCharge(charge, day);
      return isBilled(charge) ? [{ ...charge, quantities }] : [];
    });
  }

  /** As `charges`, for an answer that shows as unknown what it cannot price. */
  priced(tariff: Tariff, day: Day, volumes: Volumes, beside?: readonly Charge[]): ChargeYear[] {
    const charges = this.charges(tariff, day, volumes, beside);
    for (const { charge, blocks, quantities } of charges) {
      if (blocks.some(({ rate }) => rate === UNKNOWN)) this.note('unknown', charge, volumes.code);
      else if (!quantities) this.note('blocks', charge, volumes.code);
    }
    return charges;
  }

  warnings(): Warning[] {
    return [...this.noted].map(([why, { charges, codes }]) => {
      const [code, words] = NOTES[why];
      const classes = `${nounFor(codes.size, 'class')} ${[...codes].join(', ')}`;
      return {
        code,
        ...said(say`${words} ${joinWords([...charges].map(the.id))} (${classes}).`),
        ...(why === 'unknown' && { field: 'without' }),
      };
    });
  }

  conclude(strict?: boolean): Assurance {
    const { certainty, warnings } = this.evidence.conclude(strict);
    return { certainty, warnings: [...warnings, ...this.warnings()] };
  }

  private note(why: keyof typeof NOTES, charge: string, code: string): [] {
    const noted = entryOf(this.noted, why, () => ({ charges: new Set<string>(), codes: new Set<string>() }));
    noted.charges.add(charge);
    noted.codes.add(code);
    return [];
  }
}

/** A season that is not the day's counts too, but not one that only some other election has. */
function isSeasonal(tariff: Tariff, code: string, { charge, parts }: Charge, day: Day): boolean {
  const components = tariff.book.timeline.classes.get(code)?.charges.get(charge)?.components.values() ?? [];
  const current = [...components].flatMap((series) => series.latest(day, tariff.counts));
  return [...parts.map(({ dated }) => dated), ...current.filter(({ change }) => !change.when)].some(
    ({ change }) => change.months !== undefined && change.months.length < 12 && !hasEnded(change, day),
  );
}

export function sumAmounts(lines: readonly { readonly amount: Figure }[]): Figure {
  return addFigures(['0.00', ...lines.map(({ amount }) => amount)]);
}
