import type { Change, Options, RateChange, RuleChange } from '../../events/filings/change';
import { isRuleChange } from '../../events/filings/change-values';
import type { FilingCommit } from '../../events/log/commit';
import { compareText, type Day, calendarMonth } from '../../events/values/calendar';
import { entryOf, lastIndexWhere, SortedList } from '../ordering/sorted-list';
import { compareFilings } from '../register/filing-register';

/** A change with its dates. One that starts with its filing is dated again if an approval moves that date. */
export interface DatedChange<C extends Change = Change> {
  readonly change: C;
  readonly commit: FilingCommit;
  /** Its place in the file. */
  readonly index: number;
  readonly start: Day;
  /** The same as a number, which is quicker to search by. */
  readonly startOrder: number;
  /** Its `when`, as a key. */
  readonly conditions: string;
  /** Its `when` and `months`, as a key. */
  readonly scope: string;
}

/** Whether a view counts the change. */
export type Counts = (dated: DatedChange) => boolean;

let last = { day: '', order: 0 };

/** 2020-11-01 is 20201101. A question looks for one day in many series. */
function orderOf(day: Day): number {
  if (day !== last.day) last = { day, order: Number(day.replaceAll('-', '')) };
  return last.order;
}

function dateChange<C extends Change>(change: C, commit: FilingCommit, index: number, start: Day): DatedChange<C> {
  const { when, months } = change;
  const conditions = when ? Object.entries(when).sort().join(' ') : '';
  const season = months && months.length < 12 ? `|${months.toSorted((a, b) => a - b).join()}` : '';
  return { change, commit, index, start, startOrder: orderOf(start), conditions, scope: conditions + season };
}

/** The order in which changes apply. The order of recording plays no part. */
export function compareDated(a: DatedChange, b: DatedChange): number {
  return (
    compareText(a.start, b.start) ||
    Number(a.change.basis === 'filed') - Number(b.change.basis === 'filed') ||
    compareFilings(a.commit, b.commit) ||
    a.index - b.index
  );
}

/** Among changes that match a day, the one with the most conditions gives the value; among equals, the last. */
function compareRank(a: DatedChange, b: DatedChange): number {
  const conditions = ({ change }: DatedChange): number => (change.when ? Object.keys(change.when).length : 0);
  return conditions(a) - conditions(b) || compareDated(a, b);
}

function matches({ when, months }: Change, month: number, options: Options): boolean {
  if (months && !months.includes(month)) return false;
  return !when || Object.entries(when).every(([name, value]) => options[name] === value);
}

export function hasEnded({ until }: Change, day: Day): boolean {
  return until !== undefined && day > until;
}

export function isOverdue({ due }: Change, day: Day): boolean {
  return due !== undefined && day > due;
}

const newList = <C extends Change>(): SortedList<DatedChange<C>> => new SortedList<DatedChange<C>>(compareDated);

/** The changes to one thing, such as a component of a class's charge, from every version of every filing. */
export class Series<C extends Change> {
  readonly scopes = new Map<string, SortedList<DatedChange<C>>>();

  add(dated: DatedChange<C>): void {
    entryOf(this.scopes, dated.scope, newList<C>).add(dated);
  }

  /** For each `when` and `months`, the last change that has started. It cancels the others for good. */
  latest(day: Day, counts: Counts): DatedChange<C>[] {
    const latest: DatedChange<C>[] = [];
    if (this.scopes.size === 0) return latest;
    const order = orderOf(day);
    for (const { items } of this.scopes.values()) {
      for (let index = lastIndexWhere(items, ({ startOrder }) => startOrder <= order); index >= 0; index -= 1) {
        const dated = items[index] as DatedChange<C>;
        if (!counts(dated)) continue;
        latest.push(dated);
        break;
      }
    }
    return latest;
  }

  /** Those of `latest` that match the month and the options, the highest rank first. */
  ranked(day: Day, options: Options, counts: Counts, month = calendarMonth(day)): DatedChange<C>[] {
    const latest = this.latest(day, counts);
    if (latest.every(({ scope }) => scope === '')) return latest;
    const matching = latest.filter(({ change }) => matches(change, month, options));
    return matching.length > 1 ? matching.sort((a, b) => compareRank(b, a)) : matching;
  }

  all(counts: Counts): DatedChange<C>[] {
    return [...this.scopes.values()].flatMap(({ items }) => items.filter(counts));
  }
}

export interface Choice<C extends Change> {
  readonly inForce: DatedChange<C> | undefined;
  /** Ended and overdue: they add nothing, and make the answer stale until they are replaced. */
  readonly lapsed: DatedChange<C>[];
}

/** Where the day's rates are carried on to a later one, what starts in between may also have ended by then. */
export function choose<C extends Change>(ranked: readonly DatedChange<C>[], day: Day, carriedTo = day): Choice<C> {
  const found = ranked.findIndex(({ change, start }) => !hasEnded(change, start > day ? carriedTo : day));
  if (found === 0) return { inForce: ranked[0], lapsed: [] };
  const above = found < 0 ? ranked : ranked.slice(0, found);
  return { inForce: ranked[found], lapsed: above.filter(({ change }) => isOverdue(change, day)) };
}

/** Each change of a filing, where the filing takes effect on this day. */
export function dateChanges(commit: FilingCommit, effective: Day): DatedChange[] {
  return commit.changes.map((change, index) => dateChange(change, commit, index, change.effective ?? effective));
}

export function filingOf({ commit }: DatedChange): string {
  return commit.opening.filing;
}

export function isDatedRule(dated: DatedChange): dated is DatedChange<RuleChange> {
  return isRuleChange(dated.change);
}

export function isDatedRate(dated: DatedChange): dated is DatedChange<RateChange> {
  return !isRuleChange(dated.change);
}
