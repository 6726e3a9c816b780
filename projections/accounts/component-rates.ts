import type { Options } from '../../events/filings/change';
import { addFigures, Exact, type Figure, isZero, UNKNOWN } from '../../events/values/figure';
import { convert, isUnit, needsFactor, UNITS } from '../../events/values/units';
import { bookMeasures } from '../catalog/measures';
import { SUMS } from '../catalog/sums';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { type BilledStretch, billedStretches, chargesBilled } from '../timeline/billed';
import { type Charge, everyPart, type Part, rateOfPart } from '../timeline/charges';
import { haveSameBlocks } from '../timeline/shared-blocks';
import type { Span } from './accounts';

/** What a class pays of one component while that stays the same. */
export interface RateSpan extends Span {
  readonly parts: readonly Part[];
  /** For one of the book's unit, by block. One figure stands for every block, and none for no rate. */
  readonly rates: readonly Figure[];
  /** Why the posted volumes are not enough to work out what it collects. */
  readonly lacks?: string;
}

/** The component's rate in the charges that may hold it, or else the end of the sentence "The rate …". */
function ratesIn(tariff: Tariff, charges: readonly Charge[], component: string): readonly Figure[] | string {
  const { unit } = bookMeasures(tariff);
  const { role } = tariff.component(component);
  const isIt = (part: Part): boolean => part.component === component;
  const hidesIt = (part: Part): boolean => SUMS.has(part.component) && (SUMS.get(part.component) ?? role) === role;
  const lists: Figure[][] = [];
  for (const charge of charges) {
    const part = everyPart(charge).find(isIt);
    if (!part && charge.lapsed.some(isIt)) return 'has ended, and the one that was due is not on record';
    if (!part && charge.parts.some(hidesIt)) return 'is on record only within a total';
    const rates = part ? charge.blocks.map((_, at) => rateOfPart(part, at, charge.blocks.length)) : [];
    if (rates.includes(UNKNOWN)) return 'is unknown';
    if (rates.every(isZero)) continue;
    const { per } = charge;
    if (!isUnit(per) || needsFactor(unit, per))
      return `is charged per ${per ?? UNKNOWN}, and postings give only ${UNITS[unit].many}`;
    lists.push(per === unit ? rates : rates.map((rate) => new Exact(convert('1', unit, per)).times(rate).toFixed()));
  }
  const longest = lists.reduce((most, list) => (list.length > most.length ? list : most), []);
  if (lists.length < 2) return longest;
  if (lists.some(({ length }) => length > 1 && length < longest.length)) return 'has two sets of blocks';
  return longest.map((_, at) => addFigures(lists.map((list) => list[at] ?? (list[0] as Figure))));
}

/** `names` are the class's charges that have ever had the component. */
function rateSpan(tariff: Tariff, code: string, component: string, names: string[], stretch: BilledStretch): RateSpan {
  const { from, to } = stretch;
  const charges = chargesBilled(stretch);
  const holding = charges.filter(({ charge }) => names.includes(charge));
  const parts = holding.flatMap(everyPart).filter((part) => part.component === component);
  let rates = ratesIn(tariff, holding, component);
  // Posted volumes do not say whose blocks they are in.
  if (typeof rates !== 'string' && new Set(rates).size > 1 && !haveSameBlocks(charges, bookMeasures(tariff).unit))
    rates = "differs by block, and the class's charges have two sets of blocks";
  if (typeof rates !== 'string') return { from, to, parts, rates };
  return {
    from,
    to,
    parts,
    rates: [],
    lacks: `the ${tariff.component(component).name} rate of class ${code} ${rates}`,
  };
}

export type ComponentRates = (code: string, component: string) => readonly RateSpan[];

/** The rates of components as they were billed on some days, each worked out once however many accounts ask. */
export function componentRates(tariff: Tariff, days: Span, options?: Options): ComponentRates {
  const [stretches, spans] = [new Map<string, BilledStretch[]>(), new Map<string, RateSpan[]>()];
  return (code, component) =>
    getOrCreate(spans, `${code} ${component}`, () => {
      const charges = [...(tariff.book.timeline.classes.get(code)?.charges ?? [])];
      const names = charges.flatMap(([name, { components }]) => (components.has(component) ? name : []));
      if (names.length === 0) return [];
      const all = getOrCreate(stretches, code, () => billedStretches(tariff, { code, ...days, options }));
      return all.map((stretch) => rateSpan(tariff, code, component, names, stretch));
    });
}
