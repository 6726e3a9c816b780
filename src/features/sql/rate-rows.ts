import type { Options } from '../../../events/filings/change';
import { addDays, type Day, FIRST_DAY, firstOfMonth, LAST_DAY } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { addFigures, type Figure, UNKNOWN } from '../../../events/values/figure';
import { classOn, optionsOn, type RateClass } from '../../../projections/catalog/classes';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import { type Charge, chargeOn, isBilled, type Part, rateOfPart } from '../../../projections/timeline/charges';
import { type Certainty, chargesCertainty } from '../../../projections/timeline/evidence';
import { conditionalComponents } from '../../../projections/timeline/moving';
import { includedParts } from '../../../projections/timeline/rate-changes';
import { everyTurningDay, optionsThatMatter } from '../../../projections/timeline/scenarios';
import { filingId } from '../../../projections/timeline/series';
import { isStale } from '../../../projections/timeline/staleness';
import type { TurningDays } from '../../../projections/timeline/turning-days';
import { type ByMix, type Rows, Spans, toCells } from './spans';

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

/** A charge with only some of its components. Its blocks have their sums. */
interface Portion extends Charge {
  readonly isHidden: boolean;
}

const NO_PARTS = { parts: [], inner: [], lapsed: [], isHidden: false };

/** The components that all mixes share, or those that one mix has of its own, charge by charge. */
interface Portions {
  readonly charges: readonly Portion[];
  readonly certainty: Certainty;
}

/**
 * One class's rates and their components, through all time. The components that depend on no option are worked out once
 * for all the mixes, and the others only on the days when they may move.
 */
class ClassRows {
  /** The number of each mix, by its cells. */
  readonly numbers = new Map<string, number>();
  readonly spans = { rates: new Spans(), shared: new Spans(), own: new Spans() };
  private readonly conditional: [charge: string, components: ReadonlySet<string>][] = [];
  private readonly ownDays: TurningDays[] = [];
  private readonly written = new Map<unknown, Map<string, string[]>>();
  private rateClass: RateClass | undefined;
  private mixes: Options[] = [];
  private layout = '';
  private own: (Portions & { readonly cells: Partial<Record<Certainty, string[][]>> })[] = [];
  /** The mixes that have rates. */
  private priced: ByMix = [];

  constructor(
    private readonly tariff: Tariff,
    private readonly code: string,
  ) {
    for (const [charge, timeline] of tariff.book.timeline.classes.get(code)?.charges ?? []) {
      const { components, nested, blocks, per, restatements } = timeline;
      const names = conditionalComponents(timeline);
      if ([...nested].some((name) => names.has(name))) for (const name of nested) names.add(name);
      this.conditional.push([charge, names]);
      const series = [...names].flatMap((name) => components.get(name) ?? []);
      if (names.size > 0) series.push(restatements, ...[blocks, per].filter((it) => it.isConditional));
      this.ownDays.push(...series.map(({ turningDays }) => turningDays));
    }
  }

  add(day: Day): void {
    const shared = this.portions(day, optionsOn(this.tariff, this.code, day));
    const hasMoved = this.followMixes(day, shared);
    const rates = new Map<string, Figure[]>();
    const priced = this.own.map((_, mix) => this.addRates(rates, shared, mix));
    const isSame = !hasMoved && priced.every((it, mix) => it === this.priced[mix]);
    if (!isSame) {
      this.priced = priced;
      this.spans.own.from(day, this.ownRows());
    }
    this.spans.rates.from(day, rates);
    this.spans.shared.from(day, new Map(this.componentRows(shared).map((cells) => [cells, this.priced])));
  }

  /** Works out each mix's own components again if they may have moved, and says whether it did. */
  private followMixes(day: Day, { charges }: Portions): boolean {
    const { tariff, code } = this;
    const rateClass = classOn(tariff, code, day);
    const bounds = charges.map(({ per, blocks }) => `${per} ${blocks.map(({ upTo }) => upTo).join()}`);
    const layout = `${day > tariff.currentUntil} ${bounds.join()}`;
    if (rateClass !== this.rateClass) this.mixes = this.listMixes((this.rateClass = rateClass), day);
    else if (layout === this.layout && this.ownDays.every((days) => days.causes(day).length === 0)) return false;
    this.layout = layout;
    this.own = this.mixes.map((options) => ({ ...this.portions(day, options, charges), cells: {} }));
    return true;
  }

  /** By their numbers. The list has a gap for each earlier mix that the class no longer has. */
  private listMixes(rateClass: RateClass, day: Day): Options[] {
    const { tariff, code, numbers } = this;
    const mixes: Options[] = [];
    for (const [at, mix] of optionCombinations(rateClass, optionsThatMatter(tariff, code)).entries()) {
      const number = getOrCreate(numbers, toCells(canonicalJson(mix), Number(at === 0)), () => numbers.size);
      mixes[number] = optionsOn(tariff, code, day, mix);
    }
    return mixes;
  }

  /** Given the `shared` portions, it gives those that are the options' own. */
  private portions(day: Day, options: Options, shared?: readonly Portion[]): Portions {
    const { tariff, code } = this;
    const charges = this.conditional.map(([name, names], at): Portion => {
      if (shared && names.size === 0) return { ...(shared[at] as Portion), ...NO_PARTS };
      let charge = chargeOn(tariff, code, name, day, options) as Charge;
      if (names.size > 0) charge = narrowed(charge, ({ component }) => names.has(component) === (shared !== undefined));
      return Object.assign(charge, { isHidden: !tariff.view.allowStale && isStale(tariff, charge, day) });
    });
    return { charges, certainty: chargesCertainty(tariff, charges, day) };
  }

  /** Adds a mix's rates to the day's rows. Gives 1 if it has any. */
  private addRates(rows: Map<string, Figure[]>, shared: Portions, mix: number): 1 | undefined {
    const own = this.own[mix] as ClassRows['own'][number];
    if (!own.charges.some((portion, at) => isKnown(portion, shared.charges[at] as Portion))) return undefined;
    const certainty = own.certainty === 'stale' || shared.certainty === 'filed' ? own.certainty : shared.certainty;
    const cells = (own.cells[certainty] ??= own.charges.map(({ charge, per = 'unknown', blocks }) =>
      blocks.map(({ upTo }, at) => toCells(charge, per, at + 1, upTo, certainty)),
    ));
    own.charges.forEach((portion, at) => {
      const rest = shared.charges[at] as Portion;
      if (!isBilled(portion) && !isBilled(rest)) return;
      cells[at]?.forEach((row, block) => {
        getOrCreate(rows, row, () => [])[mix] = portion.isHidden || rest.isHidden ? UNKNOWN : sum(portion, rest, block);
      });
    });
    return 1;
  }

  private ownRows(): Rows {
    const rows = new Map<string, 1[]>();
    this.own.forEach((own, mix) => {
      if (this.priced[mix]) for (const cells of this.componentRows(own)) getOrCreate(rows, cells, () => [])[mix] = 1;
    });
    return rows;
  }

  private componentRows({ charges }: Portions): string[] {
    const rows: string[] = [];
    for (const each of charges)
      for (const part of [...each.parts, ...includedParts(each)]) rows.push(...this.partRows(each, part));
    return rows;
  }

  /** Most parts are the same on many days, so their cells are written once. */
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

function narrowed(charge: Charge, keeps: (part: Part) => boolean): Charge {
  if ([charge.parts, charge.inner, charge.lapsed].every((list) => list.every(keeps))) return charge;
  const parts = charge.parts.filter(keeps);
  const blocks = charge.blocks.map(({ upTo }, at, { length }) => ({
    upTo,
    rate: charge.per ? addFigures(parts.map((part) => rateOfPart(part, at, length))) : UNKNOWN,
  }));
  return { ...charge, blocks, parts, inner: charge.inner.filter(keeps), lapsed: charge.lapsed.filter(keeps) };
}

/** Where a charge has shared components, its blocks are the same in every mix. */
function sum(own: Charge, shared: Charge, block: number): Figure {
  const [ownRate, sharedRate] = [own.blocks[block]?.rate as Figure, shared.blocks[block]?.rate as Figure];
  if (!isBilled(shared)) return ownRate;
  return isBilled(own) ? addFigures([ownRate, sharedRate]) : sharedRate;
}

function isKnown(own: Charge, shared: Charge): boolean {
  return (isBilled(own) || isBilled(shared)) && own.blocks.some((_, at) => sum(own, shared, at) !== UNKNOWN);
}

/** The rows of a class in each stored table, as JSON cells. */
export function classRows(tariff: Tariff, code: string): Record<'mixes' | 'rate_spans' | 'component_spans', string[]> {
  const last = everyTurningDay(tariff, code).at(-1) ?? FIRST_DAY;
  const [lastDay = LAST_DAY] = [addDays(firstOfMonth(last, 12 * SEASON_YEARS), -1), LAST_DAY].sort();
  const rows = new ClassRows(tariff, code);
  for (const day of tariff.turningDays(code, addDays(FIRST_DAY, -1), lastDay)) rows.add(day);
  const { rates, shared, own } = rows.spans;
  return {
    mixes: [...rows.numbers].map(([cells, number]) => `${number},${cells}`),
    rate_spans: rates.close(lastDay),
    component_spans: [...shared.close(lastDay), ...own.close(lastDay)],
  };
}
