import type { Options } from '../../events/filings/change';
import { addFigures, Exact, type Figure, isZero, UNKNOWN } from '../../events/values/figure';
import { convert, isUnit, needsFactor, UNITS } from '../../events/values/units';
import { bookMeasures } from '../catalog/measures';
import { SUMS } from '../catalog/sums';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { billedStretches, chargesBilled } from '../timeline/billed';
import { type Charge, type Part, rateOfPart } from '../timeline/charges';
import type { Stretch } from '../timeline/history';
import { haveSameBlocks } from '../timeline/shared-blocks';
import type { Span } from './accounts';

/** What a class pays of one component while that stays the same. */
export interface RateSpan extends Span {
  readonly parts: readonly Part[];
  /** For one of the book's unit, by block. One figure stands for every block, and none for no rate. */
  readonly rates: readonly Figure[];
  /** Ends the sentence "The rate …", where the posted volumes are not enough to work out what it collects. */
  readonly lacks?: string;
}

/** The rates of components as they were billed on some days, each worked out once however many accounts and months ask. */
export class ComponentRates {
  private readonly stretches = new Map<string, Stretch[]>();
  private readonly spans = new Map<string, RateSpan[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly days: Span,
    private readonly options?: Options,
  ) {}

  /** The classes that have ever had the component. */
  classesWith(component: string): string[] {
    return this.tariff.classCodes().filter((code) => this.chargesWith(code, component).length > 0);
  }

  of(code: string, component: string): readonly RateSpan[] {
    return getOrCreate(this.spans, `${code} ${component}`, () => {
      const names = this.chargesWith(code, component);
      const all = getOrCreate(this.stretches, code, () =>
        billedStretches(this.tariff, { code, ...this.days, options: this.options }).map((it) => ({
          ...it,
          charges: chargesBilled(it),
        })),
      );
      return all.map(({ from, to, charges }) => {
        const holding = charges.filter(({ charge }) => names.includes(charge));
        const found = this.ratesIn(holding, component);
        // Posted volumes do not say whose blocks they are in.
        const isAmbiguous = new Set(found.rates).size > 1 && !haveSameBlocks(charges, bookMeasures(this.tariff).unit);
        return {
          from,
          to,
          ...found,
          ...(isAmbiguous && { rates: [], lacks: "differs by block, and the class's charges have two sets of blocks" }),
        };
      });
    });
  }

  private chargesWith(code: string, component: string): string[] {
    const charges = [...(this.tariff.book.timeline.classes.get(code)?.charges ?? [])];
    return charges.flatMap(([name, { components }]) => (components.has(component) ? name : []));
  }

  private ratesIn(charges: readonly Charge[], component: string): Omit<RateSpan, keyof Span> {
    const { unit } = bookMeasures(this.tariff);
    const { role } = this.tariff.component(component);
    const isIt = (part: Part): boolean => part.component === component;
    const hidesIt = (part: Part): boolean => SUMS.has(part.component) && (SUMS.get(part.component) ?? role) === role;
    const parts: Part[] = [];
    const lists: Figure[][] = [];
    const lacking = (lacks: string): Omit<RateSpan, keyof Span> => ({ parts, rates: [], lacks });
    for (const charge of charges) {
      const part = charge.parts.find(isIt) ?? charge.inner.find(isIt);
      if (!part && charge.lapsed.some(isIt)) return lacking('has ended, and the one that was due is not on record');
      if (!part && charge.parts.some(hidesIt)) return lacking('is on record only within a total');
      if (!part) continue;
      parts.push(part);
      const rates = charge.blocks.map((_, at) => rateOfPart(part, at, charge.blocks.length));
      if (rates.includes(UNKNOWN)) return lacking('is unknown');
      if (rates.every(isZero)) continue;
      const { per } = charge;
      if (!isUnit(per) || needsFactor(unit, per)) {
        return lacking(`is charged per ${per ?? UNKNOWN}, and postings give only ${UNITS[unit].many}`);
      }
      lists.push(per === unit ? rates : rates.map((rate) => new Exact(convert('1', unit, per)).times(rate).toFixed()));
    }
    const longest = lists.reduce((most, list) => (list.length > most.length ? list : most), []);
    if (lists.length < 2) return { parts, rates: longest };
    if (lists.some(({ length }) => length > 1 && length < longest.length)) return lacking('has two sets of blocks');
    return { parts, rates: longest.map((_, at) => addFigures(lists.map((list) => list[at] ?? (list[0] as Figure)))) };
  }
}
