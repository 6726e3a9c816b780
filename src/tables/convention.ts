import type { Words } from '../../events/values/wording';

/** What a cell means under each of two conventions, such as month first and day first. Nothing where it is invalid. */
export type Meanings<Way extends string> = Readonly<Record<Way, string | undefined>>;

/** A stray cell is a typing error, not a second convention, if the others outnumber it by this much. */
const CLEAR_LEAD = 4;

/** Counts a vote for each cell that can be read in one way only. */
export class ConventionVotes<Way extends string> {
  private readonly votes = new Map<Way, number>();
  /** Whether some cell reads both ways, with different results. */
  hasDoubt = false;

  constructor(private readonly readMeanings: (text: string) => Meanings<Way>) {}

  add(text: string): void {
    const meanings = Object.entries(this.readMeanings(text)) as [Way, string | undefined][];
    const [first, second] = meanings.filter(([, value]) => value !== undefined);
    if (first && !second) this.votes.set(first[0], (this.votes.get(first[0]) ?? 0) + 1);
    if (first && second && first[1] !== second[1]) this.hasDoubt = true;
  }

  get isMixed(): boolean {
    return this.votes.size > 1 && this.verdict === undefined;
  }

  get verdict(): Way | undefined {
    const [leader, other] = [...this.votes].sort((a, b) => b[1] - a[1]);
    return leader && leader[1] >= CLEAR_LEAD * (other?.[1] ?? 0) ? leader[0] : undefined;
  }
}

/** A cell's value, or why it has none. `setting` is the option that would settle it. */
export type CellValue = string | { readonly reason: Words; readonly setting?: 'dateOrder' | 'decimal' };
