import type { Change, RateChange, RateValue, RuleChange } from '../../events/filings/change';
import { changedClasses, changedComponents, isRuleChange } from '../../events/filings/change-values';
import type { Opening } from '../../events/filings/filing';
import type { Per } from '../../events/filings/kinds';
import type { Commit, FilingCommit } from '../../events/log/commit';
import type { RuleName } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import { UNKNOWN } from '../../events/values/figure';
import { compareNames } from '../ordering/natural-order';
import { getOrCreate, groupBy } from '../ordering/sorted-list';
import { dateChanges, type DatedChange, isDatedRate, isDatedRule, Series } from './series';
import { TurningDays } from './turning-days';

export class ChargeTimeline {
  readonly components = new Map<string, Series<RateChange>>();
  readonly restatements = new Series<RateChange>();
  readonly blocks = new Series<RateChange>();
  readonly per = new Series<RateChange>();
  /** Every unit that it has ever had. */
  readonly units = new Set<Per>();
  /** The components that have ever been within another, or held one. */
  readonly nested = new Set<string>();
  /** One change for each `when` and `months` that it has ever had. */
  readonly scopes = new Map<string, DatedChange>();
  readonly turningDays = new TurningDays<DatedChange<RateChange>>();

  add(dated: DatedChange<RateChange>, code: string): void {
    const { change } = dated;
    for (const component of changedComponents(change, code)) {
      getOrCreate(this.components, component, newSeries<RateChange>).add(dated);
      if (change.within !== undefined) this.nested.add(component).add(change.within);
    }
    if (change.restates) this.restatements.add(dated);
    if (change.blocks) this.blocks.add(dated);
    if (change.per) this.per.add(dated);
    if (change.per) this.units.add(change.per);
    if (dated.scope) this.scopes.set(dated.scope, dated);
    this.turningDays.add(dated);
  }
}

/** Mechanism, then the rule's id. */
export type RuleTimeline = Map<RuleName, Map<string, Series<RuleChange>>>;

const newSeries = <C extends RateChange | RuleChange>(): Series<C> => new Series<C>();

/**
 * A class's changes. Classes that have the same options and the same changes, and differ only in their figures, share
 * one timeline. Its rates are indexed when they are asked for, since most questions are about one class.
 */
export class ClassTimeline {
  readonly changes: DatedChange[] = [];
  readonly rules: RuleTimeline = new Map();
  /** The days on which its rates may differ from the day before's. */
  readonly turningDays = new TurningDays();
  private readonly index = new Map<string, ChargeTimeline>();
  private indexed = 0;

  constructor(public codes: readonly string[]) {}

  add(dated: DatedChange): void {
    this.changes.push(dated);
    if (isDatedRule(dated)) addRule(this.rules, dated);
    else this.turningDays.add(dated);
  }

  get charges(): ReadonlyMap<string, ChargeTimeline> {
    if (this.indexed < this.changes.length) this.indexRest();
    return this.index;
  }

  private indexRest(): void {
    for (const dated of this.changes.slice(this.indexed))
      if (isDatedRate(dated))
        getOrCreate(this.index, dated.change.charge, () => new ChargeTimeline()).add(dated, this.codes[0] as string);
    this.indexed = this.changes.length;
  }
}

export const classesWithOptions = ({ classes }: Opening): string[] =>
  Object.keys(classes).filter((code) => classes[code]?.options);

/** Whether a value is a list, how long that is, and which of its figures are unknown. */
function valueLayout(value: RateValue = ''): string {
  if (typeof value === 'string') return value === UNKNOWN ? '?' : '';
  return value.includes(UNKNOWN) ? `[${value.map(valueLayout).join()}]` : String(value.length);
}

/** All that a change says of a class, but for its figures. */
function changeLayout(change: Change, code: string): string {
  if (isRuleChange(change)) return '';
  // What such a change adds up to depends on the class's other figures.
  if (change.moves !== undefined) return code;
  if (!change.restates) return valueLayout(change.rates?.[code]);
  return String(Object.entries(change.restates[code] ?? {}).map(([name, value]) => [name, valueLayout(value)]));
}

/**
 * Every change ever recorded, indexed by what it changes. Nothing is removed: a view skips what it doesn't count.
 * So one index serves every knowledge date and position, and no view has to be built or cached.
 */
export class Timeline {
  readonly classes = new Map<string, ClassTimeline>();
  readonly bookRules: RuleTimeline = new Map();
  private readonly versions = new Map<string, FilingCommit[]>();
  private readonly movedTo = new Map<string, readonly Day[]>();
  private sorted: readonly string[] = [];

  /** The codes of `classes`, in order. */
  get codes(): readonly string[] {
    if (this.sorted.length < this.classes.size) this.sorted = [...this.classes.keys()].sort(compareNames);
    return this.sorted;
  }

  apply(commit: Commit): void {
    switch (commit.type) {
      case 'filing': {
        const { filing, effective, classes } = commit.opening;
        this.setApart(classesWithOptions(commit.opening), (code) => JSON.stringify(classes[code]?.options));
        getOrCreate(this.versions, filing, (): FilingCommit[] => []).push(commit);
        for (const dated of dateChanges(commit, effective)) this.add(dated);
        for (const day of this.movedTo.get(filing) ?? []) this.move(commit, day);
        break;
      }
      case 'attachment':
      case 'posting':
        break;
      case 'decision': {
        const { filing, effective } = commit.decision;
        const days = this.movedTo.get(filing) ?? [];
        if (effective === undefined || days.includes(effective)) break;
        this.movedTo.set(filing, [...days, effective]);
        for (const version of this.versions.get(filing) ?? []) this.move(version, effective);
      }
    }
  }

  /** Wraps work that looks at no figure, so that it is done once for all the classes that share a timeline. */
  oncePerTimeline<T>(work: (code: string) => T): (code: string) => T {
    const known = new Map<ClassTimeline, T>();
    return (code) => {
      const timeline = this.classes.get(code);
      return timeline && timeline.codes.length > 1 ? getOrCreate(known, timeline, () => work(code)) : work(code);
    };
  }

  /** The series of each of a class's own rules, or with null those of the whole book. */
  ruleSeries(code: string | null): Series<RuleChange>[] {
    const rules = code === null ? this.bookRules : this.classes.get(code)?.rules;
    return [...(rules?.values() ?? [])].flatMap((byId) => [...byId.values()]);
  }

  /** Every component that any class has had, with its series in each charge. */
  everyComponent(): [string, Series<RateChange>][] {
    const charges = [...new Set(this.classes.values())].flatMap((timeline) => [...timeline.charges.values()]);
    return charges.flatMap(({ components }) => [...components]);
  }

  private move(commit: FilingCommit, start: Day): void {
    if (start === commit.opening.effective) return;
    for (const dated of dateChanges(commit, start)) if (dated.change.effective === undefined) this.add(dated);
  }

  private add(dated: DatedChange): void {
    const { change } = dated;
    if (isRuleChange(change) && !change.classes) addRule(this.bookRules, dated as DatedChange<RuleChange>);
    for (const timeline of this.setApart(changedClasses(change), (code) => changeLayout(change, code)))
      timeline.add(dated);
  }

  /** Parts these classes from all others, and from each other where their `layout` differs. It gives their timelines. */
  private setApart(codes: readonly string[], layout: (code: string) => string): ClassTimeline[] {
    const timelines: ClassTimeline[] = [];
    for (const [shared, sharing] of groupBy(codes, (code) => this.classes.get(code)))
      for (const alike of sharing.length > 1 ? groupBy(sharing, layout).values() : [sharing])
        timelines.push(shared?.codes.length === alike.length ? shared : this.branch(shared, alike));
    return timelines;
  }

  private branch(shared: ClassTimeline | undefined, codes: readonly string[]): ClassTimeline {
    const timeline = new ClassTimeline(codes);
    for (const code of codes) this.classes.set(code, timeline);
    if (shared) shared.codes = shared.codes.filter((code) => this.classes.get(code) === shared);
    for (const dated of shared?.changes ?? []) timeline.add(dated);
    return timeline;
  }
}

function addRule(rules: RuleTimeline, dated: DatedChange<RuleChange>): void {
  const { rule, id = rule } = dated.change;
  const byId = getOrCreate(rules, rule, () => new Map<string, Series<RuleChange>>());
  getOrCreate(byId, id, newSeries<RuleChange>).add(dated);
}
