import type { Options } from '../../../events/filings/change';
import { addDays, type Day, FIRST_DAY, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { classOn, optionsOn, type RateClass } from '../../../projections/catalog/classes';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import {
  type Charge,
  chargesOn,
  hasRates,
  isBilled,
  type Part,
  rateOfPart,
} from '../../../projections/timeline/charges';
import { chargesCertainty } from '../../../projections/timeline/evidence';
import { shownOn } from '../../../projections/timeline/history';
import { includedParts } from '../../../projections/timeline/rate-changes';
import { everyTurningDay, optionsThatMatter } from '../../../projections/timeline/scenarios';
import { filingId } from '../../../projections/timeline/series';
import { type Span, Spans } from './spans';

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

type Tables<T> = Record<'rates' | 'components', T>;

const toCells = (...values: unknown[]): string => JSON.stringify(values).slice(1, -1);

/** One class's rates and their components, through all time. */
class ClassRows {
  readonly spans: Tables<Span[]> = { rates: [], components: [] };
  private readonly matter: ReadonlySet<string>;
  private readonly mixes = new Map<RateClass, Map<string, Options>>();
  private readonly open = new Map<string, Tables<Spans>>();
  /** Most parts are the same on many days and in every mix, so their cells are written once. */
  private readonly written = new Map<unknown, Map<string, string[]>>();

  constructor(
    private readonly tariff: Tariff,
    private readonly code: string,
  ) {
    this.matter = optionsThatMatter(tariff, code);
  }

  add(day: Day): void {
    const mixes = getOrCreate(this.mixes, classOn(this.tariff, this.code, day), (it) => this.listMixes(it, day));
    const dayBefore = addDays(day, -1);
    for (const owner of new Set([...mixes.keys(), ...this.open.keys()])) {
      const open = getOrCreate(this.open, owner, () => ({
        rates: new Spans(owner, this.spans.rates),
        components: new Spans(owner, this.spans.components),
      }));
      const options = mixes.get(owner);
      const { rates, components } = this.rowsOn(day, options ? chargesOn(this.tariff, this.code, day, options) : []);
      open.rates.from(day, dayBefore, rates);
      open.components.from(day, dayBefore, components);
    }
  }

  close(lastDay: Day): void {
    for (const spans of [...this.open.values()].flatMap((open) => Object.values(open))) spans.close(lastDay);
  }

  private listMixes(rateClass: RateClass, day: Day): Map<string, Options> {
    return new Map(
      optionCombinations(rateClass, this.matter).map((mix, at) => [
        toCells(this.code, canonicalJson(mix), Number(at === 0)),
        optionsOn(this.tariff, this.code, day, mix),
      ]),
    );
  }

  private rowsOn(day: Day, charges: readonly Charge[]): Tables<string[]> {
    const rows: Tables<string[]> = { rates: [], components: [] };
    if (!hasRates(charges)) return rows;
    const certainty = chargesCertainty(this.tariff, charges, day);
    for (const each of shownOn(this.tariff, charges.filter(isBilled), day)) {
      const { charge, per = 'unknown', blocks } = each;
      rows.rates.push(...blocks.map(({ upTo, rate }, at) => toCells(charge, per, at + 1, upTo, rate, certainty)));
      for (const part of [...each.parts, ...includedParts(each)]) rows.components.push(...this.partRows(each, part));
    }
    return rows;
  }

  private partRows({ charge, blocks }: Charge, part: Part): string[] {
    const { component, dated } = part;
    const known = getOrCreate(this.written, dated, () => new Map<string, string[]>());
    return getOrCreate(known, `${blocks.length} ${component}`, () => {
      const { name, role } = this.tariff.component(component);
      const { within, kind, sheet, basis } = dated.change;
      const source = [kind, filingId(dated), sheet?.number, sheet?.revision.toString(), basis];
      return blocks.map((_, at) =>
        toCells(charge, at + 1, component, name, role, within, rateOfPart(part, at, blocks.length), ...source),
      );
    });
  }
}

export function classSpans(tariff: Tariff, code: string): Tables<readonly Span[]> {
  const last = everyTurningDay(tariff, code).at(-1) ?? FIRST_DAY;
  const [lastDay = LAST_DAY] = [addDays(firstOfMonth(last, 12 * SEASON_YEARS), -1), LAST_DAY].sort();
  const rows = new ClassRows(tariff, code);
  for (const day of tariff.turningDays(code, addDays(FIRST_DAY, -1), lastDay)) rows.add(day);
  rows.close(lastDay);
  return rows.spans;
}
