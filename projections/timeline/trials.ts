import type { Options, RateChange } from '../../events/filings/change';
import { type Day, FIRST_DAY, LAST_DAY } from '../../events/values/calendar';
import { fixedDefaults } from '../catalog/classes';
import type { Tariff } from '../tariff';
import type { Charge } from './charges';
import { compareBlocks, type Comparison } from './comparison';
import { anyMayApply, changesThatMove, conditionalComponents, staysOn } from './moving';
import { classReach, daysInReach, type Reach } from './reach';
import type { DatedChange } from './series';
import type { ChargeTimeline } from './timeline';
import { ClassTurns } from './turns';

export type Views = readonly [without: Tariff, withIt: Tariff];

/** Some charges on a day in one view, and how they compare with the day before's. */
interface Outcome {
  readonly charges: readonly Charge[];
  readonly steps: readonly Comparison[];
}

/** A day on which some charges may step otherwise with a write than without it. It looks at no rate. */
export interface Trial {
  readonly options: Options;
  /** Undefined where they would only have stayed as they were on the day before. */
  readonly without: Outcome | undefined;
  readonly withIt: Outcome;
}

/** Those under a class's default options, and those under each of the write's own conditions. */
export type Trials = Readonly<Record<'usual' | 'conditional', readonly Trial[]>>;

function outcome(turns: ClassTurns, day: Day, only: readonly string[], when?: Options): Outcome {
  const turn = turns.on(day, only, when);
  return { charges: turn.after, steps: compareBlocks(turns.tariff, turn) };
}

/** A charge that a write reaches, with the changes that can move it on each day. */
interface Reached {
  readonly name: string;
  readonly timeline: ChargeTimeline;
  readonly movingOn: (day: Day) => DatedChange[];
}

/** Finds the days and the options on which a write may alter one class's steps. */
export class TrialFinder {
  private readonly without: ClassTurns;
  private readonly withIt: ClassTurns;
  private readonly defaults: Options | undefined;
  private readonly reach: Reach;
  /** Another definition of a class may change its default options, on any day. */
  private readonly isRedefined: boolean;

  /** `changes` are those that the write gives the class or takes from it, and `isDefined` says if it gives it options. */
  constructor(
    private readonly views: Views,
    private readonly code: string,
    changes: readonly DatedChange<RateChange>[],
    isDefined: boolean,
  ) {
    const { book } = views[1];
    this.without = new ClassTurns(views[0], code);
    this.withIt = new ClassTurns(views[1], code);
    this.defaults = fixedDefaults(book, code);
    this.reach = classReach(book, code, changes, (dated) => views[0].counts(dated) && views[1].counts(dated));
    this.isRedefined = isDefined && !this.defaults;
    if (this.isRedefined) Object.assign(this.reach, { from: FIRST_DAY, to: LAST_DAY });
  }

  list(): Trials {
    const { views, code, reach } = this;
    const redefinedOn = (this.defaults ? [] : views.flatMap((it) => it.redefinedOn(code))).filter(
      (day) => reach.from <= day && day <= reach.to,
    );
    const counted = daysInReach(
      views[1].book,
      code,
      reach,
      (dated) => views[0].counts(dated) || views[1].counts(dated),
    );
    const days = [...new Set(counted.concat(redefinedOn))].sort();
    const conditional = reach.conditions.size > 0 ? this.reached(conditionalComponents) : [];
    return {
      usual: this.trials(days, this.reached(), redefinedOn),
      conditional: [...reach.conditions.values()].flatMap((when) => this.trials(days, conditional, [], when)),
    };
  }

  /** By default, only the moves of the components that the write reaches count. */
  private reached(watched?: (timeline: ChargeTimeline) => Iterable<string>): Reached[] {
    const reached: Reached[] = [];
    this.withIt.charges.forEach((timeline, name) => {
      const components = new Set(this.reach.components.get(name));
      if (this.isRedefined) for (const each of conditionalComponents(timeline)) components.add(each);
      if (components.size > 0)
        reached.push({
          name,
          timeline,
          movingOn: changesThatMove(timeline, watched?.(timeline) ?? components, this.views),
        });
    });
    return reached;
  }

  private trials(
    days: readonly Day[],
    charges: readonly Reached[],
    redefinedOn: readonly Day[],
    when?: Options,
  ): Trial[] {
    const assumed = { ...this.defaults, ...when };
    const trials: Trial[] = [];
    for (const day of days) {
      const moving = charges.filter(({ movingOn }) => redefinedOn.includes(day) || anyMayApply(movingOn(day), assumed));
      if (moving.length > 0) trials.push(this.trial(day, moving, when));
    }
    return trials;
  }

  private trial(day: Day, charges: readonly Reached[], when?: Options): Trial {
    const only = charges.map(({ name }) => name);
    // The two views agree up to the write's first day.
    const stays =
      this.defaults &&
      day === this.reach.from &&
      charges.every(({ timeline }) => staysOn(timeline, day, this.views[0]));
    const without = stays ? undefined : outcome(this.without, day, only, when);
    return { options: { ...when }, without, withIt: outcome(this.withIt, day, only, when) };
  }
}
