import { groupBy } from '../../../../projections/ordering/sorted-list';
import { lineOf, type Place, type Unread } from '../reading';
import { REDLINE, SCAN_DAMAGE, seemsScanned, whyOccasional } from './doubts';
import { joined, type Line } from './lines';
import { pricesIn } from './prices';

const LONGEST_EXCERPT = 100;

/** Counts the prices that were drafted or listed, so that none of the others is passed over. */
export class Tally {
  private readonly taken = new Map<number, number>();

  take(places: Iterable<Place>): void {
    for (const place of places) this.taken.set(lineOf(place), (this.taken.get(lineOf(place)) ?? 0) + 1);
  }

  /** A problem for each line that has a price left. */
  rest(lines: readonly Line[]): Unread[] {
    return [...groupBy(lines, ({ place }) => lineOf(place))].flatMap(([number, pieces]) => {
      const prices = pieces.flatMap(({ text }) => pricesIn(text));
      if (prices.length <= (this.taken.get(number) ?? 0)) return [];
      const text = joined(pieces).replace(/\s/g, ' ');
      const isLong = text.length > LONGEST_EXCERPT;
      const shown = isLong
        ? prices
            .slice(0, 40)
            .map(({ printed }) => printed)
            .join(', ')
        : `"${text}"`;
      const why = pieces.some(({ isStruck }) => isStruck)
        ? REDLINE
        : seemsScanned(text)
          ? SCAN_DAMAGE
          : isLong
            ? undefined
            : whyOccasional(text);
      return { place: pieces[0]?.place, reason: `Not drafted: ${shown}${isLong ? '.' : ''}${why ? ` ${why}` : ''}` };
    });
  }
}
