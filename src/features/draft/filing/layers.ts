// The ledger lays a season's or an option's rate over the general one, so such a rate needs only what differs.
import type { Options } from '../../../../events/filings/change';
import { ALL_MONTHS } from '../../../../events/values/calendar';
import { addFigures, type Figure, sameFigure, subtractFigures, UNKNOWN } from '../../../../events/values/figure';
import { writeMonths } from '../../rates';
import { isAlike } from '../alike';
import { zeroLike } from '../assemble/gaps';
import { type Part, Unreadable } from './body';
import type { Rate } from './rates';

/** The rates that apply, the one that wins last. */
export function ratesIn(rates: readonly Rate[], options: Options | undefined, month: number): Rate[] {
  const isMet = ([option, value]: [string, string]): boolean => options?.[option] === value;
  return rates.filter(
    ({ when = {}, months = ALL_MONTHS }) => months.includes(month) && Object.entries(when).every(isMet),
  );
}

const lastOfEach = (parts: readonly Part[]): Part[] => [...new Map(parts.map((it) => [it.component, it])).values()];

/** Why the parts don't come to the rate's totals, if they don't. */
function misfit({ totals, places }: Rate, parts: readonly Part[]): Unreadable | undefined {
  const outer = parts.filter(({ within }) => within === undefined);
  for (const [at, total] of totals.entries()) {
    const sum: Figure = addFigures(outer.map(({ figures }) => figures[at] ?? UNKNOWN));
    if (total === undefined || sameFigure(total, sum)) continue;
    const block = totals.length > 1 ? ` of block ${at + 1}` : '';
    const gap = [total, sum].includes(UNKNOWN) ? '' : `, a difference of ${subtractFigures(total, sum)}`;
    return new Unreadable(`The parts${block} add up to ${sum}, but the total is ${total}${gap}.`, places[at]);
  }
  return undefined;
}

/** The rate without the bounds and the parts that it inherits from the more general rates. */
function layOver(rate: Rate, general: readonly Rate[]): Rate {
  const { when, months = ALL_MONTHS, parts, totals, places } = rate;
  const wrong = misfit(rate, parts);
  if (general.length === 0 && !wrong) return rate;
  const byMonth = months.map((month) => ratesIn(general, when, month));
  const hasBounds = byMonth.some(
    (below) => !isAlike<Partial<Rate>>(below.findLast((it) => it.bounds) ?? {}, rate, 'bounds'),
  );
  const under = byMonth.map((below) => lastOfEach(below.flatMap((it) => it.parts)));
  const isUnnamed = ({ component }: Part): boolean => !parts.some((part) => part.component === component);
  const unnamed = lastOfEach(under.flat().filter(isUnnamed));
  const isInherited = (part: Part): boolean =>
    under.every((below) => below.some((it) => isAlike(it, part, 'component', 'within', 'figures', 'terms', 'after')));
  const own = hasBounds ? rate : { ...rate, bounds: undefined, parts: parts.filter((part) => !isInherited(part)) };

  // An empty cell keeps the general rate's figure, unless the total shows that the row is whole without it.
  if (!wrong && totals.some(Boolean)) {
    const zeros = unnamed.map((part) => ({ ...part, figures: totals.map(() => zeroLike(part.figures[0])) }));
    return { ...own, parts: [...own.parts, ...zeros] };
  }
  if (hasBounds && unnamed.length > 0)
    throw new Unreadable('It has blocks of its own, so it needs a total or every component.', places[0]);
  if (wrong && under.some((below) => misfit(rate, [...parts, ...below.filter(isUnnamed)]))) throw wrong;
  return own;
}

/** Lays a charge's rates over each other, the most general first, and checks each against its totals. */
export function inLayers(rates: readonly Rate[]): Rate[] {
  const rank = ({ when = {}, months }: Rate): number => 2 * Object.keys(when).length + (months ? 1 : 0);
  const layers: Rate[] = [];
  for (const rate of rates.toSorted((a, b) => rank(a) - rank(b))) {
    const taken = layers.flatMap((other) => (isAlike(other, rate, 'when') ? (other.months ?? []) : []));
    const shared = rate.months?.filter((month) => taken.includes(month)) ?? [];
    if (shared.length > 0) throw new Unreadable(`Two of its seasons have ${writeMonths(shared)}.`, rate.places[0]);
    layers.push(layOver(rate, layers));
  }
  return layers;
}
