import type { Day } from '../events/calendar';
import type { RateChange, RuleChange } from '../events/change';
import { classesOf, componentsOf, isRuleChange } from '../events/change-values';
import type { Commit, FilingCommit } from '../events/commit';
import type { RuleName } from '../events/rules';
import { placeChanges, type Placed, Series } from './series';
import { entryOf } from './sorted-list';
import { TurningDays } from './turning-days';

export interface ChargeTimeline {
  readonly components: Map<string, Series<RateChange>>;
  readonly restatements: Series<RateChange>;
  readonly blocks: Series<RateChange>;
  readonly per: Series<RateChange>;
}

/** Mechanism, then the rule's id. */
export type RuleTimeline = Map<RuleName, Map<string, Series<RuleChange>>>;

export interface ClassTimeline {
  readonly charges: Map<string, ChargeTimeline>;
  readonly rules: RuleTimeline;
  readonly turningDays: TurningDays;
}

const newSeries = <C extends RateChange | RuleChange>(): Series<C> => new Series<C>();

function newClass(): ClassTimeline {
  return { charges: new Map(), rules: new Map(), turningDays: new TurningDays() };
}

function newCharge(): ChargeTimeline {
  return { components: new Map(), restatements: newSeries(), blocks: newSeries(), per: newSeries() };
}

/**
 * Every change ever recorded, indexed by what it changes. Nothing is removed: a view skips what it doesn't count.
 * So one index serves every knowledge date and position, and no view has to be built or cached.
 */
export class Timeline {
  readonly classes = new Map<string, ClassTimeline>();
  readonly bookRules: RuleTimeline = new Map();
  private readonly versions = new Map<string, FilingCommit[]>();
  private readonly movedTo = new Map<string, Day>();

  apply(commit: Commit): void {
    if (commit.type === 'filing') {
      const { filing, effective } = commit.opening;
      entryOf(this.versions, filing, (): FilingCommit[] => []).push(commit);
      for (const placed of placeChanges(commit, effective)) this.add(placed);
      this.move(commit, this.movedTo.get(filing));
    } else if (commit.decision.effective !== undefined) {
      const { filing, effective } = commit.decision;
      this.movedTo.set(filing, effective);
      for (const version of this.versions.get(filing) ?? []) this.move(version, effective);
    }
  }

  private move(commit: FilingCommit, start: Day | undefined): void {
    if (start === undefined || start === commit.opening.effective) return;
    for (const placed of placeChanges(commit, start)) if (placed.change.effective === undefined) this.add(placed);
  }

  private add(placed: Placed): void {
    const { change } = placed;
    if (isRuleChange(change) && !change.classes) addRule(this.bookRules, placed as Placed<RuleChange>);
    for (const code of classesOf(change)) {
      const timeline = entryOf(this.classes, code, newClass);
      if (isRuleChange(change)) addRule(timeline.rules, placed as Placed<RuleChange>);
      else addRate(timeline, code, placed as Placed<RateChange>);
    }
  }
}

function addRule(rules: RuleTimeline, placed: Placed<RuleChange>): void {
  const { rule, id = rule } = placed.change;
  const byId = entryOf(rules, rule, () => new Map<string, Series<RuleChange>>());
  entryOf(byId, id, newSeries<RuleChange>).add(placed);
}

function addRate(timeline: ClassTimeline, code: string, placed: Placed<RateChange>): void {
  const { change } = placed;
  const charge = entryOf(timeline.charges, change.charge, newCharge);
  for (const component of componentsOf(change, code))
    entryOf(charge.components, component, newSeries<RateChange>).add(placed);
  if (change.restates) charge.restatements.add(placed);
  if (change.blocks) charge.blocks.add(placed);
  if (change.per) charge.per.add(placed);
  timeline.turningDays.add(placed);
}
