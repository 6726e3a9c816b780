import type { Options, RateChange, RateValue } from '../../../events/filings/change';
import type { ComponentDefinition } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import { addDays, type Day, firstOfMonth, LAST_DAY, lastDayOfYearFrom } from '../../../events/values/calendar';
import { UNKNOWN } from '../../../events/values/figure';
import type { Book } from '../../../projections/book';
import { classOn, matchClass, type RateClass } from '../../../projections/catalog/classes';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { toPart } from '../../../projections/timeline/charges';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { columnKey, UNREAD, USUAL_COMPONENTS } from './labels/names';
import type { Terms } from './price';

/** A change of the book, with one of the components that it sets. */
type Setting = DatedChange<RateChange> & { readonly component: string; readonly value: RateValue };

/** What the book has ever done with a class's charge. */
interface Past {
  /** The latest is last. */
  readonly settings: readonly Setting[];
  /** What an earlier draft left unknown is not among these, so it answers no question. */
  readonly priced: readonly Setting[];
  readonly per?: Per;
  /** The one condition under which the class pays it, if it has only ever paid it under that. */
  readonly onlyCondition?: Options;
  readonly onlyComponent?: string;
  /** The filed figures of each component. */
  readonly filed?: ReadonlyMap<string, Setting[]>;
}

const onlyOne = (settings: readonly Setting[], key: keyof Setting): Setting | undefined =>
  settings.every((it) => it[key] === settings[0]?.[key]) ? settings[0] : undefined;

function summarize(all: readonly Setting[]): Past {
  const settings = all.toSorted(compareDated);
  const priced = settings.filter(({ value }) => value !== UNKNOWN);
  const outer = settings.filter(({ component, change }) => component !== UNREAD && change.within === undefined);
  const filed = priced.filter(({ change }) => change.basis === 'filed');
  return {
    settings,
    priced,
    per: settings.findLast(({ change }) => change.per)?.change.per,
    onlyCondition: onlyOne(settings, 'conditions')?.change.when,
    onlyComponent: onlyOne(outer, 'component')?.component,
    filed: groupBy(filed, ({ component }) => component),
  };
}

/** What a book has done so far: its names, and the units, conditions and lifetimes of its rates. It may be empty. */
export class Precedent {
  readonly tariff: Tariff;
  /** The words of a column's title, to its component. */
  readonly columns = new Map<string, string>();
  private readonly byClass = new Map<string, Map<string, Past>>();
  private readonly whole: Past;
  private readonly components: ReadonlySet<string>;

  constructor(book: Book) {
    this.tariff = new Tariff(book);
    for (const [code, { charges }] of book.timeline.classes) {
      for (const [charge, { components }] of charges) {
        const all = [...components].flatMap(([component, series]) =>
          series
            .all(this.tariff.counts)
            .map((dated) => ({ component, value: toPart(dated, code, component).value, ...dated })),
        );
        if (all.length > 0) getOrCreate(this.byClass, code, () => new Map<string, Past>()).set(charge, summarize(all));
      }
    }
    this.whole = summarize([...this.byClass.values()].flatMap((its) => [...its.values()].flatMap((it) => it.settings)));
    this.components = new Set(this.whole.settings.map(({ component }) => component));
    for (const [id, , ...titles] of USUAL_COMPONENTS)
      for (const title of titles) this.columns.set(columnKey(title), id);
    const priced = new Set(this.whole.priced.map(({ component }) => component));
    for (const id of priced) this.columns.set(columnKey(this.tariff.component(id).name), id);
    for (const id of priced) this.columns.set(columnKey(id), id);
    this.columns.delete('');
  }

  /** The classes under a schedule: `03CSF` and `03ISF` under Schedule 3. */
  classesUnder(schedule: string): string[] {
    const exact = schedule === '' ? undefined : matchClass(this.tariff, schedule);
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
    return this.byClass.get(code)?.get(charge) ?? { settings: [], priced: [] };
  }

  has(code: string, charge: string): boolean {
    return this.past(code, charge).settings.length > 0;
  }

  /** What the class's charge has been priced per, or else any other class's of that name. */
  per(code: string, charge: string): Per | undefined {
    const isPriced = (past?: Past): unknown => past?.per && past.priced[0];
    const own = this.past(code, charge);
    return (isPriced(own) ? own : [...this.byClass.values()].map((its) => its.get(charge)).find(isPriced))?.per;
  }

  /**
   * The kind and lifetime of a component that is set again on a day. It is due on the same day of the year as
   * before, and runs for a year if it did before. A fixed end that is still to come is kept.
   */
  renewal(code: string, charge: string, component: string, day: Day): Terms & { readonly after?: string } {
    const own = this.past(code, charge).filed?.get(component);
    const models = own ?? this.whole.filed?.get(component) ?? [];
    const model = models.findLast(({ start }) => start <= day) ?? models[0];
    if (!model) return { kind: this.component(component)?.role === 'gas-cost' ? 'pga-update' : 'rate-sheet' };
    const { kind, until, due } = model.change;
    const kept = own && until !== undefined && until >= day ? until : undefined;
    const ranAYear = until === lastDayOfYearFrom(model.start);
    const lifetime = { until: ranAYear ? lastDayOfYearFrom(day) : kept, due: due && nextAnniversary(due, day) };
    const after = (lifetime.until ?? lifetime.due) && model.commit.opening.filing;
    // Whether new base rates come from a rate case is more than a table shows.
    return { kind: kind === 'general-rate-case' ? 'rate-sheet' : kind, ...lifetime, after };
  }
}

/** In a year that has no February 29, its anniversary is March 1. */
function nextAnniversary(due: Day, from: Day): Day {
  const month = from.slice(0, 4) + due.slice(4);
  const yearsOn = (years: number): Day => addDays(firstOfMonth(month, 12 * years), Number(due.slice(8)) - 1);
  // Rates that start a few days early are the next year's, not that week's.
  return yearsOn(yearsOn(0) > addDays(from, 7) ? 0 : 1);
}
