import type { RateChange, RuleChange } from '../../events/filings/change';
import { changedClasses, componentsOf, isRuleChange } from '../../events/filings/change-values';
import type { Commit, FilingCommit } from '../../events/log/commit';
import type { RuleName } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import { entryOf } from '../ordering/sorted-list';
import { dateChanges, type DatedChange, isDatedRate, isDatedRule, Series } from './series';
import { TurningDays } from './turning-days';

export interface ChargeTimeline {
  readonly components: Map<string, Series<RateChange>>;
  readonly restatements: Series<RateChange>;
  readonly blocks: Series<RateChange>;
  readonly per: Series<RateChange>;
}

/** Mechanism, then the rule's id. */
export type RuleTimeline = Map<RuleName, Map<string, Series<RuleChange>>>;

const newSeries = <C extends RateChange | RuleChange>(): Series<C> => new Series<C>();

function newCharge(): ChargeTimeline {
  return { components: new Map(), restatements: newSeries(), blocks: newSeries(), per: newSeries() };
}

interface RateIndex {
  readonly charges: Map<string, ChargeTimeline>;
  readonly turningDays: TurningDays;
}

/** A class's changes. They are indexed when they are asked for, since most questions are about one class. */
export class ClassTimeline {
  private rateIndex: RateIndex | undefined;
  private readonly ruleIndex: RuleTimeline = new Map();
  /** How many of the changes each index has seen. */
  private seenForRates = 0;
  private seenForRules = 0;

  constructor(
    private readonly code: string,
    readonly changes: DatedChange[] = [],
  ) {}

  get charges(): ReadonlyMap<string, ChargeTimeline> {
    return this.rates().charges;
  }

  get rules(): RuleTimeline {
    while (this.seenForRules < this.changes.length) {
      const dated = this.changes[this.seenForRules++] as DatedChange;
      if (isDatedRule(dated)) addRule(this.ruleIndex, dated);
    }
    return this.ruleIndex;
  }

  get turningDays(): TurningDays {
    return this.rates().turningDays;
  }

  private rates(): RateIndex {
    const index = (this.rateIndex ??= { charges: new Map(), turningDays: new TurningDays() });
    while (this.seenForRates < this.changes.length) {
      const dated = this.changes[this.seenForRates++] as DatedChange;
      if (isDatedRate(dated)) addRate(index, this.code, dated);
    }
    return index;
  }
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
  /** In a branch, the classes that are still the original's. */
  private readonly shared = new Set<ClassTimeline>();

  /** A class is indexed again only when the branch adds to it. No view counts what the original gains meanwhile. */
  branch(): Timeline {
    const branch = new Timeline();
    for (const [code, timeline] of this.classes) {
      branch.classes.set(code, timeline);
      branch.shared.add(timeline);
    }
    for (const series of [...this.bookRules.values()].flatMap((byId) => [...byId.values()])) {
      for (const dated of series.all(() => true)) addRule(branch.bookRules, dated);
    }
    for (const [filing, versions] of this.versions) branch.versions.set(filing, [...versions]);
    for (const [filing, days] of this.movedTo) branch.movedTo.set(filing, days);
    return branch;
  }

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
    for (const code of changedClasses(change)) this.own(code).changes.push(dated);
  }

  private own(code: string): ClassTimeline {
    const known = this.classes.get(code);
    if (known && (this.shared.size === 0 || !this.shared.delete(known))) return known;
    const own = new ClassTimeline(code, [...(known?.changes ?? [])]);
    this.classes.set(code, own);
    return own;
  }
}

function addRule(rules: RuleTimeline, dated: DatedChange<RuleChange>): void {
  const { rule, id = rule } = dated.change;
  const byId = entryOf(rules, rule, () => new Map<string, Series<RuleChange>>());
  entryOf(byId, id, newSeries<RuleChange>).add(dated);
}

function addRate({ charges, turningDays }: RateIndex, code: string, dated: DatedChange<RateChange>): void {
  const { change } = dated;
  const charge = entryOf(charges, change.charge, newCharge);
  for (const component of componentsOf(change, code))
    entryOf(charge.components, component, newSeries<RateChange>).add(dated);
  if (change.restates) charge.restatements.add(dated);
  if (change.blocks) charge.blocks.add(dated);
  if (change.per) charge.per.add(dated);
  turningDays.add(dated);
}
