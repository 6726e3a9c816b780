import { isDemand } from '../../../events/filings/kinds';
import { type Day, daysInMonth } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, exactSum, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { joinDistinct, nounFor } from '../../../events/values/text';
import { isUnit } from '../../../events/values/units';
import { joinWords, mention, said, say, the, type Words } from '../../../events/values/wording';
import { optionsOn } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import {
  type Charge,
  chargeSeasons,
  chargesOn,
  hasRates,
  isBilled,
  type Part,
  rateOfPart,
  type Season,
} from '../../../projections/timeline/charges';
import { noRates } from '../../../projections/timeline/coverage';
import { type Assurance, Evidence, type Warning } from '../../../projections/timeline/evidence';
import { checkWithout } from '../../pricing/engine';
import { MonthlyUsage } from './monthly-usage';
import { DAYS_A_YEAR, MONTHS_A_YEAR, thermsByBlock, type Volumes, yearQuantities } from './volumes';

/** A charge, with a year's quantity in each block. They are undefined where the therms cannot be split by block. */
export interface ChargeYear extends Season {
  /** The part of the year's quantity that falls in `months`. */
  readonly share: Exact;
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
  /** Only where the charge has seasons. */
  readonly months?: readonly number[];
}

export function yearLines({ charge, per, blocks, quantities, months }: ChargeYear, part: Part): YearLine[] {
  return blocks.map((_, at) => {
    const rate = rateOfPart(part, at, blocks.length);
    const quantity = quantities?.[at];
    const amount = quantity === undefined || rate === UNKNOWN ? UNKNOWN : toMoney(quantity.times(rate));
    const line = { charge, block: at + 1, per: per ?? UNKNOWN, quantity: quantity?.toFixed() ?? UNKNOWN, rate, amount };
    return months.length < MONTHS_A_YEAR ? { ...line, months } : line;
  });
}

/** A class's charges, each once for each of its seasons. */
export function seasonsOn(tariff: Tariff, day: Day, { code, options }: Pick<Volumes, 'code' | 'options'>): Season[] {
  const chosen = optionsOn(tariff, code, day, options);
  return chargesOn(tariff, code, day, chosen).flatMap(({ charge }) => chargeSeasons(tariff, code, charge, day, chosen));
}

/** Each warning is said once, with the charges and classes that it is about. */
const NOTES = {
  without: ['partial', 'Left out as asked:'],
  demand: ['partial', 'Left out, since the determinants give no average MDDV or MHDV:'],
  unknown: ['not-on-record', 'The revenue is unknown, unless what is not on record is left out:'],
  blocks: ['not-on-record', 'The revenue is unknown, since the determinants do not split the usage by the blocks of'],
  season: ['assumed', 'A year is split among the seasons as the posted volumes are, or else evenly, for'],
} as const;
type Note = keyof typeof NOTES;

interface Pricing {
  /** Another view of the book than the year's own. */
  readonly tariff?: Tariff;
  /** The charges of another day that the same determinants must fit. */
  readonly beside?: readonly Charge[];
  /** A demand charge that the determinants cannot price is left out, and that is noted if the charge matters. */
  readonly matters?: (charge: Charge) => boolean;
  /** The components on which the answer's certainty rests. By default, all. */
  readonly restsOn?: (part: Part) => boolean;
}

/** A year's billing units by class, charge, block and month. It notes what each use of them rests on or leaves out. */
export class Year {
  private readonly notes: { why: Note; charge: string; code: string }[] = [];
  readonly evidence: Evidence;
  readonly usage: MonthlyUsage;

  constructor(
    readonly tariff: Tariff,
    readonly classes: readonly Volumes[],
    readonly without: readonly string[] = [],
  ) {
    checkWithout(tariff, without);
    this.evidence = new Evidence(tariff);
    this.usage = new MonthlyUsage(tariff, classes);
  }

  /** A class's charges as they stand on a day, each with its billing units. */
  charges(volumes: Volumes, day: Day, pricing: Pricing = {}): ChargeYear[] {
    const { tariff = this.tariff, beside = [], matters = () => true, restsOn = () => true } = pricing;
    const { code } = volumes;
    const all = seasonsOn(tariff, day, volumes);
    if (!hasRates(all)) throw noRates(tariff, [code], day);
    const byBlock = thermsByBlock(volumes, [...all, ...beside]);
    return all.flatMap((charge): ChargeYear[] => {
      const note = (why: Note): [] => this.note(why, charge, code);
      if (this.without.includes(charge.charge)) return isBilled(charge) ? note('without') : [];
      const isSeasonal = charge.months.length < MONTHS_A_YEAR;
      if (isSeasonal) note('season');
      const share = isSeasonal ? this.seasonShare(code, charge) : new Exact(1);
      const whole = isBilled(charge) ? yearQuantities(volumes, charge, byBlock) : [];
      const quantities = isSeasonal ? whole?.map((it) => it.times(share).toDecimalPlaces(6)) : whole;
      if (!quantities && isDemand(charge.per)) return matters(charge) ? note('demand') : [];
      const used = { parts: charge.parts.filter(restsOn), lapsed: charge.lapsed.filter(restsOn) };
      this.evidence.useCharge({ ...charge, ...used }, day);
      return isBilled(charge) ? [{ ...charge, share, quantities }] : [];
    });
  }

  /** As `charges`, for an answer that shows as unknown what it cannot price. */
  priced(volumes: Volumes, day: Day, pricing?: Pricing): ChargeYear[] {
    const charges = this.charges(volumes, day, pricing);
    for (const charge of charges) {
      if (charge.blocks.some(({ rate }) => rate === UNKNOWN)) this.note('unknown', charge, volumes.code);
      else if (!charge.quantities) this.note('blocks', charge, volumes.code);
    }
    return charges;
  }

  /** The charges that have one of these notes, in one class or in all. */
  chargesNoted(kinds: readonly Note[], code?: string): string[] {
    const found = kinds.flatMap((why) => this.notes.filter((it) => it.why === why && it.code === (code ?? it.code)));
    return [...new Set(found.map(({ charge }) => charge))];
  }

  warnings(): Warning[] {
    return [...new Set(this.notes.map(({ why }) => why))].map((why) => ({
      code: NOTES[why][0],
      ...said(this.inWords(why)),
      ...(why === 'unknown' && { field: 'without' }),
    }));
  }

  /** Refuses a stale rate, unless the question allows one. */
  conclude(strict?: boolean): Assurance {
    for (const { code, message, wording, field } of this.warnings())
      this.evidence.warn(code, wording ?? message, field);
    return this.evidence.concludePriced(strict);
  }

  /** A class that is weighed without one of its charges would shift a part of its share to the others. */
  refusePartialWeights(): void {
    if (this.chargesNoted(['demand']).length === 0) return;
    const without = mention('without', this.chargesNoted(['without', 'demand']).join());
    const advice = say`Add the column "Average MDDV" or "Average MHDV". If the tariff weighs the classes without those charges, give ${without}.`;
    const message = say`No proposal is written from partial weights. ${this.inWords('demand')} ${advice}`;
    throw new RatebookError('needs-demand', message);
  }

  /** The part of a year's quantity that falls in a season: by usage, by days or by months. */
  private seasonShare(code: string, { per, months }: Season): Exact {
    if (isUnit(per)) return this.usage.share(code, months);
    if (per !== 'day' && per !== 'mddv-day') return new Exact(months.length).div(MONTHS_A_YEAR);
    const days = months.map((month) => new Exact(daysInMonth(`2001-${String(month).padStart(2, '0')}-01`)));
    return exactSum(days).div(DAYS_A_YEAR);
  }

  private inWords(why: Note): Words {
    const codes = new Set(this.notes.filter((it) => it.why === why).map(({ code }) => code));
    const classes = `${nounFor(codes.size, 'class')} ${joinDistinct(codes)}`;
    return say`${NOTES[why][1]} ${joinWords(this.chargesNoted([why]).map(the.id))} (${classes}).`;
  }

  private note(why: Note, { charge }: Charge, code: string): [] {
    this.notes.push({ why, charge, code });
    return [];
  }
}
