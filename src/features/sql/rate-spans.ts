import { addFigures, type Figure, sameFigure, UNKNOWN } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { blockRateFor } from '../../../projections/timeline/charges';
import type { RateTerms } from './class-rows';
import type { Portion } from './portions';
import { type ByMix, findSpans, type Row } from './spans';

/** A class's rate in each mix is what they all share plus the mix's own. */
export interface Rate {
  readonly shared: Figure;
  readonly own: ByMix<Figure>;
}

const portionRate = (code: string, { charge }: Portion, block: number): Figure =>
  charge.blocks[block] ? blockRateFor(code, charge, block) : '0';

export const rateByMix = ({ shared, own }: Rate): ByMix<Figure> => own.map((it) => it && addFigures([it, shared]));

/** Whether every mix's rate is sure to change, so that they need not be added up to tell. */
const allChange = (before: Rate | undefined, after: Rate | undefined): boolean =>
  !before ||
  !after ||
  (before.own === after.own && !sameFigure(before.shared, after.shared) && !after.own.includes(UNKNOWN));

/** Gives each span for which some mixes' rates stay the same, by the indexes of the row's days. */
export function eachRateSpan(
  code: string,
  { contents }: Row<RateTerms>,
  give: (start: number, end: number, rate: Rate) => void,
): void {
  const owns = new Map<RateTerms['own'], Rate['own']>();
  const rates = contents.map((terms) => {
    if (!terms) return undefined;
    const { shared, own, block } = terms;
    const ownRates = getOrCreate(owns, own, () => Array.from(own, (it) => it && portionRate(code, it, block)));
    return { shared: portionRate(code, shared, block), own: ownRates };
  });
  // Seasons bring the same terms again each year.
  const sums = new Map<RateTerms | undefined, ByMix<Figure>>();
  const giveMixByMix = (first: number, last: number): void => {
    const byDay = contents
      .slice(first, last)
      .map((terms, at) => getOrCreate(sums, terms, () => rateByMix(rates[first + at] as Rate)));
    for (const { start, end, values } of findSpans(byDay)) {
      const { shared, own } = rates[first + start] as Rate;
      give(first + start, first + end, { shared, own: values.map((it, mix) => it && own[mix]) });
    }
  };
  for (let start = 0, end = 1; start < rates.length; end += 1) {
    if (!allChange(rates[end - 1], rates[end])) continue;
    const rate = rates[start];
    if (end > start + 1) giveMixByMix(start, end);
    else if (rate) give(start, end, rate);
    start = end;
  }
}
