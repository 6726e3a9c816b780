import type { Options } from '../../../events/filings/change';
import { addDays, calendarMonth, type Day, FIRST_DAY, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { classOn, optionsOn, type RateClass } from '../../../projections/catalog/classes';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Charge } from '../../../projections/timeline/charges';
import { weakest } from '../../../projections/timeline/evidence';
import { everyTurningDay, optionsThatMatter } from '../../../projections/timeline/scenarios';
import { isDatedRate } from '../../../projections/timeline/series';
import { TurningDays } from '../../../projections/timeline/turning-days';
import { ClassTurns } from '../../../projections/timeline/turns';
import { isAnyBilled, isKnown, type Portion, Portions, rateCells } from './portions';
import { type ByMix, RowGatherer, toCells } from './spans';

/** Seasons repeat for ever, so they are written out for this long past the last date that a filing names. */
const SEASON_YEARS = 25;
const MAX_ELECTIONS = 1024;

/**
 * Every mix of the options that a rate depends on, the default first. Unlike `optionScenarios`, it has the values that
 * no rate names too, so that a query for any customer's options finds rows.
 */
function optionCombinations({ code, options }: RateClass, matter: ReadonlySet<string>): Options[] {
  let all: Options[] = [{}];
  for (const [name, values] of Object.entries(options).filter(([each]) => matter.has(each))) {
    all = all.flatMap((others) => values.map((value) => ({ ...others, [name]: value })));
    if (all.length > MAX_ELECTIONS) {
      throw new RatebookError(
        'too-large',
        `The rates of class ${code} depend on more than ${MAX_ELECTIONS} mixes of options, which is the limit.`,
      );
    }
  }
  return all;
}

/** What a block's rate is the sum of, in each mix. */
export interface RateTerms {
  readonly block: number;
  readonly own: ByMix<Portion>;
  readonly shared: Portion;
}

/** What the mixes have for as long as their own components stay as they are. `charge` is an index. */
interface MixRows {
  readonly rates: Map<
    string,
    { readonly charge: number; readonly block: number; readonly own: (Portion | undefined)[] }
  >;
  readonly components: Map<string, 1[]>;
  /** The mixes that have rates. */
  readonly priced: 1[];
}

interface DayRows {
  readonly rates: Map<string, RateTerms>;
  readonly shared: Map<string, ByMix<1>>;
  readonly own: Map<string, ByMix<1>>;
}

const areSame = (a: ByMix<Portion>, b: ByMix<Portion>): boolean =>
  a === b || (a.every((it, mix) => it === b[mix]) && b.every((it, mix) => it === a[mix]));

/**
 * A class's rates and their components through all time, but for the figures, which each class that shares its timeline
 * fills in. The components that depend on no option are worked out once for all the mixes, and the others only on the
 * days when they may move.
 */
export class ClassRows {
  /** The number of each mix, by its cells. */
  readonly numbers = new Map<string, number>();
  readonly rates = new RowGatherer<RateTerms>();
  readonly sharedComponents = new RowGatherer<ByMix<1>>();
  readonly ownComponents = new RowGatherer<ByMix<1>>();
  readonly portions: Portions;
  readonly lastDay: Day;
  private readonly turns: ClassTurns;
  private readonly conditional: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly pricedSets = new Map<string, 1[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly code: string,
  ) {
    this.portions = new Portions(tariff);
    this.turns = new ClassTurns(tariff, code);
    this.conditional = this.turns.findConditional();
    const last = everyTurningDay(tariff, code).at(-1) ?? FIRST_DAY;
    this.lastDay = [addDays(firstOfMonth(last, 12 * SEASON_YEARS), -1), LAST_DAY].sort()[0] as Day;
    this.walk(tariff.turningDays(code, addDays(FIRST_DAY, -1), this.lastDay));
  }

  /** Seasons bring the same rows again each year, so a day's rows are known by its month and the last day that is named. */
  private walk(days: readonly Day[]): void {
    const { tariff, code } = this;
    const [byOwnState, byState] = [new Map<string, MixRows>(), new Map<string, DayRows>()];
    let rateClass: RateClass | undefined;
    let mixes: Options[] = [];
    let [definedOn, ownSeason] = [FIRST_DAY, 0];
    const ownDays = this.ownDays();
    days.forEach((day) => {
      if (ownDays.causes(day).length > 0) ownSeason = calendarMonth(day);
      if (rateClass !== classOn(tariff, code, day)) {
        rateClass = classOn(tariff, code, day);
        [definedOn, mixes] = [day, this.listMixes(rateClass, day)];
      }
      const isStale = day > tariff.currentUntil;
      const named = tariff.book.timeline.classes.get(code)?.turningDays.lastNamed(day);
      const rows = getOrCreate(byState, [definedOn, named, calendarMonth(day), isStale].join(), () => {
        const shared = this.portionsOn(day, optionsOn(tariff, code, day));
        const key = [definedOn, ownDays.lastNamed(day), ownSeason, isStale, shared.map((it) => it.layout)].join();
        const own = getOrCreate(byOwnState, key, () => this.mixRows(day, mixes, shared));
        return this.dayRows(own, shared);
      });
      this.rates.from(day, rows.rates);
      this.sharedComponents.from(day, rows.shared);
      this.ownComponents.from(day, rows.own);
    });
  }

  /** What a row already holds is given again as the same object, which adds nothing to the row. */
  private dayRows({ rates, components, priced }: MixRows, shared: readonly Portion[]): DayRows {
    const rows: DayRows = { rates: new Map(), shared: new Map(), own: components };
    rates.forEach(({ charge, block, own }, cells) => {
      const held = this.rates.held.get(cells);
      const isSame = held?.shared === shared[charge] && held !== undefined && areSame(held.own, own);
      rows.rates.set(cells, isSame ? held : { block, own, shared: shared[charge] as Portion });
    });
    for (const portion of shared) for (const key of portion.componentKeys) rows.shared.set(key, priced);
    return rows;
  }

  /** The days on which a mix's own components may differ from the day before's. */
  private ownDays(): TurningDays {
    const days = new TurningDays();
    for (const dated of this.tariff.book.timeline.classes.get(this.code)?.changes.filter(isDatedRate) ?? []) {
      const { charge, component } = dated.change;
      const own = this.conditional.get(charge);
      if (component === undefined ? own?.size : own?.has(component)) days.add(dated);
    }
    return days;
  }

  /** By their numbers. The list has a gap for each earlier mix that the class no longer has. */
  private listMixes(rateClass: RateClass, day: Day): Options[] {
    const { tariff, code, numbers } = this;
    const matter = tariff.remember(`options that matter ${code}`, () => optionsThatMatter(tariff, code));
    const mixes: Options[] = [];
    for (const [at, mix] of optionCombinations(rateClass, matter).entries()) {
      const number = getOrCreate(numbers, toCells(canonicalJson(mix), Number(at === 0)), () => numbers.size);
      mixes[number] = { ...optionsOn(tariff, code, day), ...mix };
    }
    return mixes;
  }

  /** Given the `shared` portions, it gives those that are the options' own. */
  private portionsOn(day: Day, options: Options, shared?: readonly Portion[]): Portion[] {
    const found: Portion[] = [];
    this.conditional.forEach((own, name) => {
      // A charge that depends on no option is the same in every mix.
      const state = shared && own.size === 0 ? shared[found.length]?.whole : this.turns.chargeOn(name, day, options);
      found.push(this.portions.find(state as Charge, day, own, shared !== undefined));
    });
    return found;
  }

  private mixRows(day: Day, mixes: readonly Options[], shared: readonly Portion[]): MixRows {
    const rows: MixRows = { rates: new Map(), components: new Map(), priced: [] };
    mixes.forEach((options, mix) => {
      const own = this.portionsOn(day, options, shared);
      if (!own.some((portion, at) => isKnown(portion, shared[at] as Portion))) return;
      rows.priced[mix] = 1;
      const certainty = weakest([...own, ...shared].map((portion) => portion.certainty));
      own.forEach((portion, at) => {
        if (!isAnyBilled(portion, shared[at] as Portion)) return;
        rateCells(portion, certainty).forEach((cells, block) => {
          getOrCreate(rows.rates, cells, () => ({ charge: at, block, own: [] })).own[mix] = portion;
        });
        for (const key of portion.componentKeys) getOrCreate(rows.components, key, () => [])[mix] = 1;
      });
    });
    return { ...rows, priced: getOrCreate(this.pricedSets, rows.priced.join(), () => rows.priced) };
  }
}
