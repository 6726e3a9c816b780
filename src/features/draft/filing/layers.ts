import type { Options } from '../../../../events/filings/change';
import { ALL_MONTHS } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { addFigures, type Figure, sameFigure, subtractFigures, UNKNOWN } from '../../../../events/values/figure';
import { writeMonths } from '../../rates';
import { zeroLike } from '../assemble/gaps';
import { Unreadable } from '../price';
import type { Part, Rate } from './rates';

/** A rate, and those of its parts that differ from the more general rates under it. */
export interface Layer {
  readonly rate: Rate;
  readonly own: readonly Part[];
  /** Whether its blocks differ too. */
  readonly setsBlocks: boolean;
}

const conditions = ({ when = {} }: Rate): [string, string][] => Object.entries(when);

const blocksKey = (rate: Rate | undefined): string | undefined => rate && [...rate.bounds, rate.blocksPer].join();
const partKey = ({ places, ...content }: Part): string => canonicalJson(content);

/** The layers that apply, the one that wins last. */
export function layersIn(layers: readonly Layer[], options: Options, month: number): Layer[] {
  return layers.filter(
    ({ rate }) =>
      (rate.months ?? ALL_MONTHS).includes(month) && conditions(rate).every(([name, value]) => options[name] === value),
  );
}

const lastOfEach = (parts: readonly Part[]): Part[] => [...new Map(parts.map((it) => [it.component, it])).values()];

/** The first block whose parts don't come to its total. */
function misfit({ totals }: Rate, parts: readonly Part[]): { block: number; sum: Figure } | undefined {
  const outer = parts.filter(({ within }) => within === undefined);
  return totals
    .map((_, block) => ({ block, sum: addFigures(outer.map(({ figures }) => figures[block] ?? UNKNOWN)) }))
    .find(({ block, sum }) => !sameFigure(totals[block] ?? sum, sum));
}

function toLayer(rate: Rate, below: readonly Layer[]): Layer {
  // With nothing under the rate, one month stands for all.
  const byMonth = (below.length > 0 ? (rate.months ?? ALL_MONTHS) : [1]).map((month) =>
    layersIn(below, rate.when ?? {}, month),
  );
  const setsBlocks = byMonth.some((layers) => blocksKey(layers.at(-1)?.rate) !== blocksKey(rate));
  const under = byMonth.map((layers) => lastOfEach(layers.flatMap(({ own }) => own)));
  const isUnnamed = ({ component }: Part): boolean => !rate.parts.some((part) => part.component === component);
  const unnamed = lastOfEach(under.flat().filter(isUnnamed));
  const isInherited = (part: Part): boolean =>
    !setsBlocks && under.every((parts) => parts.some((it) => partKey(it) === partKey(part)));
  const own = rate.parts.filter((part) => !isInherited(part));

  // An empty cell keeps the general rate's figure, unless the total shows that the row is whole without it.
  const wrong = misfit(rate, rate.parts);
  if (!wrong && rate.totals.some(Boolean)) {
    const zeros = unnamed.map((part) => ({ ...part, figures: rate.totals.map(() => zeroLike(part.figures[0] ?? '')) }));
    return { rate, own: [...own, ...zeros], setsBlocks };
  }
  if (setsBlocks && unnamed.length > 0) {
    throw new Unreadable(`It has blocks of its own, so it needs a total or every component.`, rate.places[0]);
  }
  if (wrong && under.some((parts) => misfit(rate, [...rate.parts, ...parts.filter(isUnnamed)]))) {
    const total = rate.totals[wrong.block] ?? UNKNOWN;
    const block = rate.totals.length > 1 ? ` of block ${wrong.block + 1}` : '';
    const gap = [total, wrong.sum].includes(UNKNOWN) ? '' : `, a difference of ${subtractFigures(total, wrong.sum)}`;
    const reason = `The parts${block} add up to ${wrong.sum}, but the total is ${total}${gap}.`;
    throw new Unreadable(reason, rate.places[wrong.block]);
  }
  return { rate, own, setsBlocks };
}

/** Lays a charge's rates over each other as the ledger will, and checks each against its totals. */
export function toLayers(rates: readonly Rate[]): Layer[] {
  const rank = (rate: Rate): number => 2 * conditions(rate).length + (rate.months ? 1 : 0);
  const layers: Layer[] = [];
  for (const rate of rates.toSorted((a, b) => rank(a) - rank(b))) {
    const alike = layers.filter((other) => conditionKey(other.rate.when) === conditionKey(rate.when));
    const shared = rate.months?.filter((month) => alike.some((other) => other.rate.months?.includes(month))) ?? [];
    if (shared.length > 0) throw new Unreadable(`Two of its seasons have ${writeMonths(shared)}.`, rate.places[0]);
    layers.push(toLayer(rate, layers));
  }
  return layers;
}

export const conditionKey = (when: Options = {}): string => canonicalJson(when);
