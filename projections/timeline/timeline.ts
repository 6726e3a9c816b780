import type { RateChange, RuleChange } from '../../events/filings/change';
import { changedClasses, changedComponents, isRuleChange } from '../../events/filings/change-values';
import type { Per } from '../../events/filings/kinds';
import type { Commit, FilingCommit } from '../../events/log/commit';
import type { RuleName } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import { getOrCreate } from '../ordering/sorted-list';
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
  }
}

/** Mechanism, then the rule's id. */
export type RuleTimeline = Map<RuleName, Map<string, Series<RuleChange>>>;

const newSeries = <C extends RateChange | RuleChange>(): Series<C> => new Series<C>();

/** A class's changes. Its rates are indexed when they are asked for, since most questions are about one class. */
class ClassTimeline {
  readonly changes: DatedChange[] = [];
  readonly rules: RuleTimeline = new Map();
  /** The days on which its rates may differ from the day before's. */
  readonly turningDays = new TurningDays();
  private readonly index = new Map<string, ChargeTimeline>();
  private indexed = 0;

  constructor(private readonly code: string) {}

  add(dated: DatedChange): void {
    this.changes.push(dated);
    if (isDatedRule(dated)) addRule(this.rules, dated);
    else this.turningDays.add(dated);
  }

  get charges(): ReadonlyMap<string, ChargeTimeline> {
    while (this.indexed < this.changes.length) {
      const dated = this.changes[this.indexed++] as DatedChange;
      if (isDatedRate(dated))
        getOrCreate(this.index, dated.change.charge, () => new ChargeTimeline()).add(dated, this.code);
    }
    return this.index;
  }
}

const newClass = (code: string): ClassTimeline => new ClassTimeline(code);

/**
 * Every change ever recorded, indexed by what it changes. Nothing is removed: a view skips what it doesn't count.
 * So one index serves every knowledge date and position, and no view has to be built or cached.
 */
export class Timeline {
  readonly classes = new Map<string, ClassTimeline>();
  readonly bookRules: RuleTimeline = new Map();
  private readonly versions = new Map<string, FilingCommit[]>();
  private readonly movedTo = new Map<string, readonly Day[]>();

  apply(commit: Commit): void {
    switch (commit.type) {
      case 'filing': {
        const { filing, effective } = commit.opening;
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

  /** The series of each of a class's own rules, or with null those of the whole book. */
  ruleSeries(code: string | null): Series<RuleChange>[] {
    const rules = code === null ? this.bookRules : this.classes.get(code)?.rules;
    return [...(rules?.values() ?? [])].flatMap((byId) => [...byId.values()]);
  }

  /** Every component that any class has had, with its series in each charge. */
  everyComponent(): [string, Series<RateChange>][] {
    return [...this.classes.values()].flatMap(({ charges }) =>
      [...charges.values()].flatMap((it) => [...it.components]),
    );
  }

  private move(commit: FilingCommit, start: Day): void {
    if (start === commit.opening.effective) return;
    for (const dated of dateChanges(commit, start)) if (dated.change.effective === undefined) this.add(dated);
  }

  private add(dated: DatedChange): void {
    const { change } = dated;
    if (isRuleChange(change) && !change.classes) addRule(this.bookRules, dated as DatedChange<RuleChange>);
    for (const code of changedClasses(change)) getOrCreate(this.classes, code, newClass).add(dated);
  }
}

function addRule(rules: RuleTimeline, dated: DatedChange<RuleChange>): void {
  const { rule, id = rule } = dated.change;
  const byId = getOrCreate(rules, rule, () => new Map<string, Series<RuleChange>>());
  getOrCreate(byId, id, newSeries<RuleChange>).add(dated);
}
