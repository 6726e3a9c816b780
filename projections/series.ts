import { compareText, type Day, monthOf } from '../events/calendar';
import type { Change, Options, RateChange, RuleChange } from '../events/change';
import { isRuleChange } from '../events/change-values';
import type { FilingCommit } from '../events/commit';
import { compareFilings } from './filing-register';
import { entryOf, lastIndexWhere, SortedList } from './sorted-list';

/** A change, placed in time. One that starts with its filing is placed again if an approval moves that date. */
export interface Placed<C extends Change = Change> {
  readonly change: C;
  readonly commit: FilingCommit;
  /** Its place in the file. */
  readonly index: number;
  readonly start: Day;
  /** Its `when`, as a key. */
  readonly conditions: string;
  /** Its `when` and `months`, as a key. */
  readonly scope: string;
}

/** Whether a view counts the change. */
export type Counts = (placed: Placed) => boolean;

function place<C extends Change>(change: C, commit: FilingCommit, index: number, start: Day): Placed<C> {
  const { when, months } = change;
  const conditions = when ? Object.entries(when).sort().join(' ') : '';
  const season = months && months.length < 12 ? `|${months.toSorted((a, b) => a - b).join()}` : '';
  return { change, commit, index, start, conditions, scope: conditions + season };
}

/** The order in which changes apply. The order of recording plays no part. */
export function comparePlaced(a: Placed, b: Placed): number {
  return (
    compareText(a.start, b.start) ||
    Number(a.change.basis === 'filed') - Number(b.change.basis === 'filed') ||
    compareFilings(a.commit, b.commit) ||
    a.index - b.index
  );
}

/** Among changes that match a day, the one with the most conditions gives the value; among equals, the last. */
export function compareRank(a: Placed, b: Placed): number {
  const conditions = ({ change }: Placed): number => (change.when ? Object.keys(change.when).length : 0);
  return conditions(a) - conditions(b) || comparePlaced(a, b);
}

export function matches({ when, months }: Change, day: Day, options: Options): boolean {
  if (months && !months.includes(monthOf(day))) return false;
  return !when || Object.entries(when).every(([name, value]) => options[name] === value);
}

export function hasEnded({ until }: Change, day: Day): boolean {
  return until !== undefined && day > until;
}

export function isOverdue({ due }: Change, day: Day): boolean {
  return due !== undefined && day > due;
}

/** The changes to one thing, such as a component of a class's charge, from every version of every filing. */
export class Series<C extends Change> {
  readonly scopes = new Map<string, SortedList<Placed<C>>>();

  add(placed: Placed<C>): void {
    entryOf(this.scopes, placed.scope, () => new SortedList<Placed<C>>(comparePlaced)).add(placed);
  }

  /** For each `when` and `months`, the last change that has started. It cancels the others for good. */
  latest(day: Day, counts: Counts): Placed<C>[] {
    const latest: Placed<C>[] = [];
    for (const { items } of this.scopes.values()) {
      for (let index = lastIndexWhere(items, ({ start }) => start <= day); index >= 0; index -= 1) {
        const placed = items[index] as Placed<C>;
        if (!counts(placed)) continue;
        latest.push(placed);
        break;
      }
    }
    return latest;
  }

  /** Those of `latest` that match the day and the options, the highest rank first. */
  ranked(day: Day, options: Options, counts: Counts): Placed<C>[] {
    return this.latest(day, counts)
      .filter(({ change }) => matches(change, day, options))
      .sort((a, b) => compareRank(b, a));
  }

  all(counts: Counts): Placed<C>[] {
    return [...this.scopes.values()].flatMap(({ items }) => items.filter(counts));
  }
}

export interface Choice<C extends Change> {
  readonly inForce: Placed<C> | undefined;
  /** Ended and overdue: they add nothing, and make the answer stale until they are replaced. */
  readonly lapsed: Placed<C>[];
}

export function choose<C extends Change>(ranked: readonly Placed<C>[], day: Day): Choice<C> {
  const found = ranked.findIndex(({ change }) => !hasEnded(change, day));
  const above = found < 0 ? ranked : ranked.slice(0, found);
  return { inForce: ranked[found], lapsed: above.filter(({ change }) => isOverdue(change, day)) };
}

/** Each change of a filing, where the filing takes effect on this day. */
export function placeChanges(commit: FilingCommit, effective: Day): Placed[] {
  return commit.changes.map((change, index) => place(change, commit, index, change.effective ?? effective));
}

export function filingOf({ commit }: Placed): string {
  return commit.opening.filing;
}

export function isRulePlaced(placed: Placed): placed is Placed<RuleChange> {
  return isRuleChange(placed.change);
}

export function isRatePlaced(placed: Placed): placed is Placed<RateChange> {
  return !isRuleChange(placed.change);
}
