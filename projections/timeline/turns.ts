import type { Options } from '../../events/filings/change';
import { addDays, type Day, FIRST_DAY } from '../../events/values/calendar';
import { optionsOn } from '../catalog/classes';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { type Charge, chargeOn, compareCharges, seasonOn } from './charges';
import { conditionalComponents } from './moving';
import { meets } from './series';
import type { ChargeTimeline } from './timeline';

/** A class's charges on a day and on the day before, or on two days or in two views. `day` is the later one. */
export interface Turn {
  readonly day: Day;
  readonly before: readonly Charge[];
  readonly after: readonly Charge[];
}

/**
 * Follows one class through time. Each state of a charge is worked out once, for all the days and options that have it,
 * so a charge that has not moved is the same object on both sides of a turn.
 */
export class ClassTurns {
  readonly charges: ReadonlyMap<string, ChargeTimeline>;
  private readonly states = new Map<string, Charge>();

  constructor(
    readonly tariff: Tariff,
    private readonly code: string,
    private readonly given?: Options,
  ) {
    this.charges = tariff.book.timeline.classes.get(code)?.charges ?? new Map();
  }

  /** By charge, the components whose rates may depend on an option. */
  findConditional(): Map<string, Set<string>> {
    return new Map([...this.charges].map(([name, timeline]) => [name, conditionalComponents(timeline)]));
  }

  /** `name` is one of `charges`. */
  chargeOn(name: string, day: Day, options: Options): Charge {
    const { turningDays, scopes } = this.charges.get(name) as ChargeTimeline;
    let key = `${name} ${turningDays.lastNamed(day)}`;
    for (const dated of scopes.values())
      if (meets(options, dated) && (dated.change.months?.includes(seasonOn(this.tariff, day)) ?? true))
        key += `\n${dated.scope}`;
    return getOrCreate(this.states, key, () => chargeOn(this.tariff, this.code, name, day, options) as Charge);
  }

  /** The turn of every charge, or `only` of some. `when` is a change's conditions, which the view need not know as options. */
  on(day: Day, only: readonly string[] = [...this.charges.keys()], when?: Options): Turn {
    const before = day > FIRST_DAY ? this.side(addDays(day, -1), only, when) : [];
    return { day, before, after: this.side(day, only, when) };
  }

  /** The turn on a span's first day, and on each of its turning days. */
  between(from: Day, to: Day): Turn[] {
    const [turns, all] = [[this.on(from)], [...this.charges.keys()]];
    for (const day of this.tariff.turningDays(this.code, from, to))
      turns.push({ day, before: (turns.at(-1) as Turn).after, after: this.side(day, all) });
    return turns;
  }

  private side(day: Day, only: readonly string[], when?: Options): Charge[] {
    const { tariff, code, given } = this;
    const known = only.filter((name) => this.charges.has(name));
    // Each new view has to find the class's defaults, and most charges depend on none.
    const isPlain = !given && known.every((name) => this.charges.get(name)?.scopes.size === 0);
    const usual = isPlain ? {} : optionsOn(tariff, code, day, when ? {} : given);
    const options = when ? { ...usual, ...when } : usual;
    return known.map((name) => this.chargeOn(name, day, options)).sort(compareCharges);
  }
}
