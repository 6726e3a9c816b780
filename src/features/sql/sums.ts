import { addFigures, countDecimals, type Figure, MAX_UNITS, scaledText, toUnits } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { ByMix } from './spans';

/** A book with many options has millions of sums and far fewer distinct ones, so each is written only once. */
export class Sums {
  /** By their count of decimals, and then by their digits. */
  private readonly texts = new Map<number, Map<number, Figure>>();

  /** Gives a function that adds a figure to each of these, as `addFigures` would. */
  adder(figures: ByMix<Figure>): (added: Figure) => ByMix<Figure> {
    const decimals = figures.reduce((most, figure = '0') => Math.max(most, countDecimals(figure)), 0);
    const texts = getOrCreate(this.texts, decimals, () => new Map<number, Figure>());
    const own = Float64Array.from(figures, (figure) => toUnits(figure ?? '0', decimals));
    return (added) => {
      // Then every sum has these decimals.
      const units = countDecimals(added) === decimals ? toUnits(added, decimals) : NaN;
      const sums = figures.slice();
      for (let mix = 0; mix < sums.length; mix += 1) {
        const figure = figures[mix];
        const sum = units + (own[mix] as number);
        if (figure === undefined) continue;
        if (figure === '0') sums[mix] = added;
        else if (!(Math.abs(sum) + Math.abs(units) < MAX_UNITS / 2)) sums[mix] = addFigures([figure, added]);
        else sums[mix] = texts.get(sum) ?? getOrCreate(texts, sum, () => scaledText(sum, decimals));
      }
      return sums;
    };
  }
}
