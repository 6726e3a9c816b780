import type { RateChange, RuleChange } from '../../events/filings/change';
import { changedClasses, changedComponents, isRuleChange } from '../../events/filings/change-values';
import type { Per } from '../../events/filings/kinds';
import type { Commit, FilingCommit } from '../../events/log/commit';
import type { RuleName } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import { entryOf } from '../ordering/sorted-list';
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
      entryOf(this.components, component, newSeries<RateChange>).add(dated);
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

/** A class's changes. They are indexed when they are asked for, since most questions are about one class. */
export class ClassTimeline {
  readonly changes: DatedChange[] = [];
  private readonly chargeIndex = new Map<string, ChargeTimeline>();
  private readonly days = new TurningDays();
  private readonly ruleIndex: RuleTimeline = new Map();
  /** How many of the changes each index has seen. */
  private seenForRates = 0;
  private seenForRules = 0;
  private seenForDays = 0;

  constructor(private readonly code: string) {}

  get charges(): ReadonlyMap<string, ChargeTimeline> {
    while (this.seenForRates < this.changes.length) {
      const dated = this.changes[this.seenForRates++] as DatedChange;
      if (!isDatedRate(dated)) continue;
      entryOf(this.chargeIndex, dated.change.charge, () => new ChargeTimeline()).add(dated, this.code);
    }
    return this.chargeIndex;
  }

  get rules(): RuleTimeline {
    while (this.seenForRules < this.changes.length) {
      const dated = this.changes[this.seenForRules++] as DatedChange;
      if (isDatedRule(dated)) addRule(this.ruleIndex, dated);
    }
    return this.ruleIndex;
  }

  /** The days on which its rates may differ from the day before's. */
  get turningDays(): TurningDays {
    while (this.seenForDays < this.changes.length) {
      const dated = this.changes[this.seenForDays++] as DatedChange;
      if (isDatedRate(dated)) this.days.add(dated);
    }
    return this.days;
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
        entryOf(this.versions, filing, (): FilingCommit[] => []).push(commit);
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

  private move(commit: FilingCommit, start: Day): void {
    if (start === commit.opening.effective) return;
    for (const dated of dateChanges(commit, start)) if (dated.change.effective === undefined) this.add(dated);
  }

  private add(dated: DatedChange): void {
    const { change } = dated;
    if (isRuleChange(change) && !change.classes) addRule(this.bookRules, dated as DatedChange<RuleChange>);
    for (const code of changedClasses(change)) entryOf(this.classes, code, newClass).changes.push(dated);
  }
}

function addRule(rules: RuleTimeline, dated: DatedChange<RuleChange>): void {
  const { rule, id = rule } = dated.change;
  const byId = entryOf(rules, rule, () => new Map<string, Series<RuleChange>>());
  entryOf(byId, id, newSeries<RuleChange>).add(dated);
}
