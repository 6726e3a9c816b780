import type { Options, RateChange } from '../../../events/filings/change';
import type { ComponentDefinition } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import { addDays, type Day, isDay, LAST_DAY, lastDayOfYearFrom } from '../../../events/values/calendar';
import type { Book } from '../../../projections/book';
import { classOn, matchClass, type RateClass } from '../../../projections/catalog/classes';
import { type Measures, statedMeasures } from '../../../projections/catalog/measures';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn } from '../../../projections/timeline/charges';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import type { Terms } from './price';
import { columnKey, USUAL_COMPONENTS } from './labels/names';

/** A component's value under some `when`, as the book last set it. */
interface Setting {
  readonly component: string;
  readonly dated: DatedChange<RateChange>;
}

/** What the book has ever done with a class's charge. */
interface Past {
  /** The latest is last. */
  readonly settings: readonly Setting[];
  readonly isPriced?: boolean;
  readonly per?: Per;
  /** The one condition under which the class pays it, if it has only ever paid it under that. */
  readonly onlyCondition?: Options;
  readonly onlyComponent?: string;
  /** The filed figures of each component. */
  readonly filed?: ReadonlyMap<string, Setting[]>;
}

const onlyOne = <T>(items: readonly T[], key: (item: T) => string): T | undefined =>
  new Set(items.map(key)).size === 1 ? items[0] : undefined;

function summarize(all: readonly Setting[]): Past {
  const settings = all.toSorted((a, b) => compareDated(a.dated, b.dated));
  const priced = settings.filter(({ dated }) => dated.change.rate !== 'unknown');
  const outer = settings.filter(({ dated }) => dated.change.within === undefined);
  const filed = priced.filter(({ dated }) => dated.change.basis === 'filed');
  return {
    settings,
    isPriced: priced.length > 0,
    per: settings.findLast(({ dated }) => dated.change.per)?.dated.change.per,
    onlyCondition: onlyOne(settings, ({ dated }) => dated.conditions)?.dated.change.when,
    onlyComponent: onlyOne(outer, ({ component }) => component)?.component,
    filed: groupBy(filed, ({ component }) => component),
  };
}

/** What a book has done so far: its names, and the units, conditions and lifetimes of its rates. It may be empty. */
export class Precedent {
  readonly tariff: Tariff;
  /** What the book's filings have settled so far. */
  readonly measures: Partial<Measures>;
  /** The words of a column's title, to its component. */
  readonly columns = new Map<string, string>();
  private readonly byClass = new Map<string, Map<string, Past>>();
  private readonly whole: Past;
  private readonly components: ReadonlySet<string>;

  constructor(book: Book) {
    this.tariff = new Tariff(book);
    this.measures = statedMeasures(book.filings.standings({ position: book.head.position }));
    for (const [code, { charges }] of book.timeline.classes) {
      for (const [charge, { components }] of charges) {
        const all = [...components].flatMap(([component, series]) =>
          series.all(this.tariff.counts).map((dated) => ({ component, dated })),
        );
        if (all.length > 0) getOrCreate(this.byClass, code, () => new Map<string, Past>()).set(charge, summarize(all));
      }
    }
    this.whole = summarize([...this.byClass.values()].flatMap((its) => [...its.values()].flatMap((it) => it.settings)));
    this.components = new Set(this.whole.settings.map(({ component }) => component));
    for (const [id, , ...titles] of USUAL_COMPONENTS)
      for (const title of titles) this.columns.set(columnKey(title), id);
    for (const id of this.components) this.columns.set(columnKey(this.tariff.component(id).name), id);
    for (const id of this.components) this.columns.set(columnKey(id), id);
    this.columns.delete('');
  }

  classCode(typed: string): string | undefined {
    return matchClass(this.tariff, typed);
  }

  /** The classes under a schedule: `03CSF` and `03ISF` under Schedule 3. */
  classesUnder(schedule: string): string[] {
    const exact = schedule === '' ? undefined : this.classCode(schedule);
    const isUnder = (code: string): boolean => /^0*(\d+)[A-Z]/.exec(code)?.[1] === schedule.replace(/^0+/, '');
    return exact === undefined ? this.tariff.classCodes().filter(isUnder) : [exact];
  }

  rateClass(code: string, day: Day = LAST_DAY): RateClass | undefined {
    return this.tariff.book.catalog.classes.has(code) ? classOn(this.tariff, code, day) : undefined;
  }

  hasComponent(id: string): boolean {
    return this.components.has(id);
  }

  component(id: string): ComponentDefinition | undefined {
    if (this.hasComponent(id)) return this.tariff.component(id);
    const [, role, name] = USUAL_COMPONENTS.find(([usual]) => usual === id) ?? [];
    return role && { name, role };
  }

  /** The charges that a class has ever had; for a new class, those of the whole book. */
  charges(code: string): string[] {
    const classes = this.byClass.has(code) ? [code] : [...this.byClass.keys()];
    return [...new Set(classes.flatMap((each) => [...(this.byClass.get(each)?.keys() ?? [])]))];
  }

  past(code: string, charge: string): Past {
    return this.byClass.get(code)?.get(charge) ?? { settings: [] };
  }

  has(code: string, charge: string): boolean {
    return this.past(code, charge).settings.length > 0;
  }

  /** What the class's charge is billed per, or else any other class's of that name. */
  per(code: string, charge: string): Per | undefined {
    return (
      this.past(code, charge).per ?? [...this.byClass.values()].find((its) => its.get(charge)?.per)?.get(charge)?.per
    );
  }

  chargeOn(code: string, charge: string, day: Day, when: Options = {}): Charge | undefined {
    return chargeOn(this.tariff, code, charge, day, when);
  }

  /**
   * The kind and lifetime of a component that is set again on a day. It is due on the same day of the year as
   * before, and runs for a year if it did before. A fixed end that is still to come is kept.
   */
  renewal(code: string, charge: string, component: string, day: Day): Terms & { readonly after?: string } {
    const own = this.past(code, charge).filed?.get(component);
    const models = own ?? this.whole.filed?.get(component) ?? [];
    const model = (models.findLast(({ dated }) => dated.start <= day) ?? models[0])?.dated;
    const role = this.component(component)?.role;
    if (!model) return { kind: role === 'gas-cost' ? 'pga-update' : 'rate-sheet' };
    const { kind, until, due } = model.change;
    const kept = own && until !== undefined && until >= day ? until : undefined;
    const ranAYear = until === lastDayOfYearFrom(model.start);
    const lifetime = { until: ranAYear ? lastDayOfYearFrom(day) : kept, due: due && nextAnniversary(due, day) };
    const after = (lifetime.until ?? lifetime.due) && model.commit.opening.filing;
    // Whether new base rates come from a rate case is more than a table shows.
    return { kind: kind === 'general-rate-case' ? 'rate-sheet' : kind, ...lifetime, after };
  }
}

function inYear(day: Day, year: number): Day {
  const same = `${year}${day.slice(4)}`;
  return !day.endsWith('02-29') || isDay(same) ? same : `${year}-03-01`;
}

function nextAnniversary(due: Day, from: Day): Day {
  const year = Number(from.slice(0, 4));
  // Rates that start a few days early are the next year's, not that week's.
  return inYear(due, inYear(due, year) > addDays(from, 7) ? year : year + 1);
}
