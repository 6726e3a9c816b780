import type { Change, Options, RateChange, RuleChange } from '../../events/filings/change';
import { isRuleChange } from '../../events/filings/change-values';
import type { FilingCommit } from '../../events/log/commit';
import { calendarMonth, compareText, type Day } from '../../events/values/calendar';
import { lastIndexWhere, SortedList } from '../ordering/sorted-list';
import { compareFilings } from '../register/filing-register';

/** A change with its dates. One that starts with its filing is dated again if an approval moves that date. */
export interface DatedChange<C extends Change = Change> {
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
export type Counts = (dated: DatedChange) => boolean;

function dateChange<C extends Change>(change: C, commit: FilingCommit, index: number, start: Day): DatedChange<C> {
  const { when, months } = change;
  const conditions = when ? Object.entries(when).sort().join(' ') : '';
  const season = months && months.length < 12 ? `|${months.toSorted((a, b) => a - b).join()}` : '';
  return { change, commit, index, start, conditions, scope: conditions + season };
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

export function meets(options: Options, dated: DatedChange | undefined): boolean {
  const when = dated?.change.when;
  for (const name in when) if (options[name] !== when[name]) return false;
  return true;
}

export function hasEnded({ until }: Change, day: Day): boolean {
  return until !== undefined && day > until;
}

export function isOverdue({ due }: Change, day: Day): boolean {
  return due !== undefined && day > due;
}

type Scope<C extends Change> = SortedList<DatedChange<C>>;

function lastStarted<C extends Change>({ items }: Scope<C>, day: Day, counts: Counts): DatedChange<C> | undefined {
  let at = lastIndexWhere(items, ({ start }) => start <= day);
  while (at >= 0 && !counts(items[at] as DatedChange<C>)) at -= 1;
  return at < 0 ? undefined : items[at];
}

/** The changes to one thing, such as a component of a class's charge, from every version of every filing. */
export class Series<C extends Change> {
  readonly scopes = new Map<string, Scope<C>>();
  /** The `when` of each change, as a key. */
  readonly conditions = new Set<string>();
  /** A question asks about many days with the same options, so the scopes that meet the last ones are kept. */
  private meeting: { readonly options: Options; readonly scopes: readonly Scope<C>[] } | undefined;

  add(dated: DatedChange<C>): void {
    let scope = this.scopes.get(dated.scope);
    if (!scope) {
      this.scopes.set(dated.scope, (scope = new SortedList<DatedChange<C>>(compareDated)));
      this.conditions.add(dated.conditions);
      this.meeting = undefined;
    }
    scope.add(dated);
  }

  /** For each `when` and `months`, the last change that has started. It cancels the others for good. */
  latest(day: Day, counts: Counts): DatedChange<C>[] {
    return this.scopes.size === 0 ? [] : [...this.scopes.values()].flatMap((it) => lastStarted(it, day, counts) ?? []);
  }

  /** Those of `latest` that match the month and the options, the highest rank first. */
  ranked(day: Day, options: Options, counts: Counts, month = calendarMonth(day)): DatedChange<C>[] {
    if (!this.meeting || (this.meeting.options !== options && this.isConditional))
      this.meeting = { options, scopes: [...this.scopes.values()].filter(({ items }) => meets(options, items[0])) };
    let ranked: DatedChange<C>[] = [];
    for (const scope of this.meeting.scopes) {
      const dated = lastStarted(scope, day, counts);
      if (!dated || dated.change.months?.includes(month) === false) continue;
      ranked = ranked.length === 0 ? [dated] : [...ranked, dated].sort((a, b) => compareRank(b, a));
    }
    return ranked;
  }

  get isConditional(): boolean {
    return this.conditions.size > Number(this.conditions.has(''));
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

export function filingId({ commit }: DatedChange): string {
  return commit.opening.filing;
}

export function isDatedRule(dated: DatedChange): dated is DatedChange<RuleChange> {
  return isRuleChange(dated.change);
}

export function isDatedRate(dated: DatedChange): dated is DatedChange<RateChange> {
  return !isRuleChange(dated.change);
}
