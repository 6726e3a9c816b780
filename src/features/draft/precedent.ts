import type { Options, RateChange } from '../../../events/filings/change';
import type { ComponentDefinition } from '../../../events/filings/filing';
import type { Per } from '../../../events/filings/kinds';
import { addDays, type Day, isDay, LAST_DAY, lastDayOfYearFrom } from '../../../events/values/calendar';
import type { Book } from '../../../projections/book';
import { classOn, matchClass, type RateClass } from '../../../projections/catalog/classes';
import { type Measures, statedMeasures } from '../../../projections/catalog/measures';
import { entryOf, groupBy } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn } from '../../../projections/timeline/charges';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { type Variant, variantsOn } from '../rates';
import type { Terms } from './price';
import { columnKey, USUAL_COMPONENTS } from './labels/names';

/** A component's value under some `when`, as the book last set it. */
export interface Setting {
  readonly component: string;
  readonly dated: DatedChange<RateChange>;
}

/** What a book has done so far: its names, and the units, conditions and lifetimes of its rates. It may be empty. */
export class Precedent {
  readonly tariff: Tariff;
  /** What the book's filings have settled so far. */
  readonly measures: Partial<Measures>;
  /** The words of a column's title, to its component. */
  readonly columns = new Map<string, string>();
  private readonly byClass = new Map<string, Map<string, Setting[]>>();
  private readonly byComponent: Map<string, Setting[]>;

  constructor(book: Book) {
    this.tariff = new Tariff(book);
    this.measures = statedMeasures(book.filings.standings({ position: book.head.position }));
    for (const [code, { charges }] of book.timeline.classes) {
      for (const [charge, { components }] of charges) {
        const all = [...components].flatMap(([component, series]) =>
          series.all(this.tariff.counts).map((dated) => ({ component, dated })),
        );
        if (all.length > 0)
          entryOf(this.byClass, code, () => new Map<string, Setting[]>()).set(charge, all.sort(byTime));
      }
    }
    const everySetting = [...this.byClass.values()].flatMap((charges) => [...charges.values()].flat());
    this.byComponent = groupBy(everySetting.sort(byTime), ({ component }) => component);

    const ids = [...this.byComponent.keys()];
    for (const [id, , ...titles] of USUAL_COMPONENTS)
      for (const title of titles) this.columns.set(columnKey(title), id);
    for (const id of ids) this.columns.set(columnKey(this.tariff.component(id).name), id);
    for (const id of ids) this.columns.set(columnKey(id), id);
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
    return this.byComponent.has(id);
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

  /** Everything ever set for a class's charge, the latest last. */
  settings(code: string, charge: string): readonly Setting[] {
    return this.byClass.get(code)?.get(charge) ?? [];
  }

  /** Whether the class has ever had a figure for the charge. */
  hasPriced(code: string, charge: string): boolean {
    return this.settings(code, charge).some(({ dated }) => dated.change.rate !== 'unknown');
  }

  per(code: string, charge: string): Per | undefined {
    const stated = (each: string): Per | undefined =>
      this.settings(each, charge).findLast(({ dated }) => dated.change.per)?.dated.change.per;
    return stated(code) ?? [...this.byClass.keys()].map(stated).find(Boolean);
  }

  /** The one condition under which the class pays a charge, if it has only ever paid it under that. */
  onlyCondition(code: string, charge: string): Options | undefined {
    const settings = this.settings(code, charge);
    return new Set(settings.map(({ dated }) => dated.conditions)).size === 1
      ? settings[0]?.dated.change.when
      : undefined;
  }

  /** The component of a charge that has only ever had one. */
  onlyComponent(code: string, charge: string): string | undefined {
    const outer = this.settings(code, charge).filter(({ dated }) => dated.change.within === undefined);
    return new Set(outer.map(({ component }) => component)).size === 1 ? outer[0]?.component : undefined;
  }

  chargeOn(code: string, charge: string, day: Day, when: Options = {}): Charge | undefined {
    return chargeOn(this.tariff, code, charge, day, when);
  }

  variantsOn(code: string, charge: string, day: Day): Variant[] {
    return variantsOn(this.tariff, code, charge, day);
  }

  /**
   * The kind and lifetime of a component that is set again on a day. It is due on the same day of the year as
   * before, and runs for a year if it did before. A fixed end that is still to come is kept.
   */
  renewal(code: string, charge: string, component: string, day: Day): Terms & { readonly after?: string } {
    const isModel = ({ component: id, dated: { change } }: Setting): boolean =>
      id === component && change.basis === 'filed' && change.rate !== 'unknown';
    const own = this.settings(code, charge).filter(isModel);
    const models = own.length > 0 ? own : (this.byComponent.get(component) ?? []).filter(isModel);
    const model = (models.findLast(({ dated }) => dated.start <= day) ?? models[0])?.dated;
    const role = this.component(component)?.role;
    if (!model) return { kind: role === 'gas-cost' ? 'pga-update' : 'rate-sheet' };
    const { kind, until, due } = model.change;
    const ranAYear = until === lastDayOfYearFrom(model.start);
    const lifetime = {
      until: ranAYear
        ? lastDayOfYearFrom(day)
        : until !== undefined && until >= day && own.length > 0
          ? until
          : undefined,
      due: due && nextAnniversary(due, day),
    };
    const after = (lifetime.until ?? lifetime.due) && model.commit.opening.filing;
    // Whether new base rates come from a rate case is more than a table shows.
    return { kind: kind === 'general-rate-case' ? 'rate-sheet' : kind, ...lifetime, after };
  }
}

const byTime = (a: Setting, b: Setting): number => compareDated(a.dated, b.dated);

function inYear(day: Day, year: number): Day {
  const same = `${year}${day.slice(4)}`;
  return !day.endsWith('02-29') || isDay(same) ? same : `${year}-03-01`;
}

function nextAnniversary(due: Day, from: Day): Day {
  const year = Number(from.slice(0, 4));
  // Rates that start a few days early are the next year's, not that week's.
  return inYear(due, inYear(due, year) > addDays(from, 7) ? year : year + 1);
}
