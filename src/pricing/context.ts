import { LRUCache } from 'lru-cache';
import type { Options } from '../../events/filings/change';
import type { RuleName } from '../../events/rules';
import { BillingRule } from '../../events/rules/billing';
import { addDays, type Day, dayFromNumber, dayNumber } from '../../events/values/calendar';
import { RatebookError } from '../../events/values/error';
import type { Unit } from '../../events/values/units';
import { say, the, type Words } from '../../events/values/wording';
import { bookMeasures } from '../../projections/catalog/measures';
import type { Tariff } from '../../projections/tariff';
import { hasRates } from '../../projections/timeline/charges';
import { chargesWith, noRates } from '../../projections/timeline/coverage';
import { Evidence } from '../../projections/timeline/evidence';
import { stretches } from '../../projections/timeline/history';
import { type Rule, rulesOn } from '../../projections/timeline/rules';
import { compareDated } from '../../projections/timeline/series';
import { lineSource } from '../../projections/timeline/source';
import type { Omissions } from '../../projections/timeline/total-label';
import type { BillLine } from './line';
import type { BillTerms, Counting, Service } from './plan';
import { type BilledStretch, definitionDays, ratedOptions, type Rates, type RatesKey, splitIntoRuns } from './runs';

const SAMPLE_DAYS = 30;

/** What a bill's mechanisms share while it is planned. */
export class BillContext {
  readonly evidence: Evidence;
  readonly unit: Unit;
  readonly billing: BillingRule;
  readonly counting: Counting;
  /** The first and last days of service. */
  readonly firstDay: Day;
  readonly lastDay: Day;
  readonly service: Service;
  readonly omitted: Omissions = {};

  constructor(
    readonly tariff: Tariff,
    readonly terms: BillTerms,
    readonly options: Options,
  ) {
    this.evidence = new Evidence(tariff);
    this.unit = bookMeasures(tariff).unit;
    this.service = { code: terms.code, options };
    const rules = terms.isSample ? [] : this.rules('billing').sort((a, b) => compareDated(a.dated, b.dated));
    for (const { dated, id } of rules) this.evidence.use(dated, id, terms.to);
    this.billing = rules.reduce<BillingRule>((all, rule) => Object.assign(all, rule.with), {});
    const isEarly = this.billing['service-days'] === 'from-opening-read';
    this.counting = { lag: Number(isEarly), isRatedOnClosing: this.billing['rates-by'] === 'closing-read' };
    [this.firstDay, this.lastDay] = isEarly ? [terms.from, addDays(terms.to, -1)] : [addDays(terms.from, 1), terms.to];
  }

  /** The rules in force on the closing read date that `apply`. One that has ended and is overdue makes the bill stale. */
  rules<N extends RuleName>(
    name: N,
    apply: (rule: Rule<N>) => boolean = () => true,
    { code, options } = this.service,
  ): Rule<N>[] {
    const { tariff, terms } = this;
    const { rules, lapsed, latest } = rulesOn(tariff, name, code, terms.to, options);
    for (const { dated, id } of lapsed) if (!terms.without.includes(id)) this.evidence.use(dated, id, terms.to);
    const approved = tariff.approved === tariff ? [] : rulesOn(tariff.approved, name, code, terms.to, options).rules;
    for (const { id, dated } of approved.filter(apply)) this.evidence.noteDisplacedBy(latest.get(id) ?? dated);
    return rules.filter(apply);
  }

  /** The days of service, as day numbers. A sample's one day stands for a month. */
  get period(): { after: number; last: number } {
    const last = dayNumber(this.lastDay);
    return { after: this.terms.isSample ? last - SAMPLE_DAYS : dayNumber(this.firstDay) - 1, last };
  }

  /** A charge's rates through the days of service. `unknown` words the refusal of a bill that needs an unknown one. */
  rates(key: RatesKey, unknown: Rates['unknown']): Rates {
    return { ...key, runs: splitIntoRuns(this.stretches(key.code, key.options), this.period.after, key), unknown };
  }

  /** A class's charges through the days of service. It refuses a day that has no rates. */
  stretches(code: string, options: Options): readonly BilledStretch[] {
    const { tariff, firstDay, lastDay, terms } = this;
    // The customers of a read cycle have the same ones, whatever their other terms.
    const known = tariff.remember('stretches', () => new LRUCache<string, BilledStretch[]>({ max: 100 }));
    const rated = ratedOptions(tariff, code, options);
    const key = JSON.stringify([code, rated, firstDay, lastDay, this.counting.isRatedOnClosing && terms.to]);
    const found = known.get(key) ?? [...this.findStretches(code, rated)];
    known.set(key, found);
    return found;
  }

  private *findStretches(code: string, options: Options): Generator<BilledStretch> {
    const { tariff, firstDay: from, lastDay: to } = this;
    if (this.counting.isRatedOnClosing) {
      const asOf = this.terms.to;
      const charges = chargesWith(tariff, code, asOf, options);
      if (!hasRates(charges))
        throw new RatebookError('no-rates', noRates(tariff, [code], asOf, charges).wording, { field: 'to' });
      yield { from, to, charges, asOf };
      return;
    }
    const turns = definitionDays(tariff, code).map((day) => dayFromNumber(day));
    const starts = [from, ...turns.filter((day) => day > from && day <= to)];
    for (const [at, start] of starts.entries()) {
      const next = starts[at + 1];
      for (const stretch of stretches(tariff, { code, from: start, to: next ? addDays(next, -1) : to, options })) {
        if (!hasRates(stretch.charges)) throw noRates(tariff, [code], stretch.from, stretch.charges);
        yield { ...stretch, asOf: stretch.to };
      }
    }
  }

  /** Notes that the bill depends on the rule, and gives the fields of a line that it adds. */
  use(
    { id, dated }: Rule,
    day = this.terms.to,
  ): Pick<BillLine, 'class' | 'block' | 'firstDay' | 'lastDay' | 'sources'> {
    const { terms, firstDay, lastDay } = this;
    this.evidence.use(dated, id, day);
    return { class: terms.code, block: 1, firstDay, lastDay, sources: [lineSource(this.tariff, dated)] };
  }

  /** Whether `without` names this, in which case the bill says that it is partial. */
  leavesOut(name: string): boolean {
    if (!this.terms.without.includes(name)) return false;
    this.omit('partial', [name], say`${the.id(name)} is left out, so the total is not the whole bill.`);
    return true;
  }

  /** Warns that the total leaves these out, and keeps their names for its label. */
  omit(code: keyof Omissions, names: readonly string[], why: Words): void {
    this.evidence.warn(code, why);
    Object.assign(this.omitted, { [code]: [...new Set([...(this.omitted[code] ?? []), ...names])] });
  }

  /** Warns that the bill rests on a choice that the tariff leaves open. */
  assume(choice: Words): void {
    this.evidence.warn('assumed', choice);
  }
}
