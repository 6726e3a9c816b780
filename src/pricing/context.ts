import type { Options } from '../../events/filings/change';
import type { RuleName } from '../../events/rules';
import { addDays } from '../../events/values/calendar';
import type { Tariff } from '../../projections/tariff';
import { Evidence } from '../../projections/timeline/evidence';
import { type Rule, rulesOn } from '../../projections/timeline/rules';
import { sourceOf } from '../../projections/timeline/source';
import type { BillLine } from './line';
import type { BillTerms } from './plan';

/** What a bill's mechanisms share while it is planned. */
export class BillContext {
  readonly evidence: Evidence;

  constructor(
    readonly tariff: Tariff,
    readonly terms: BillTerms,
    readonly options: Options,
  ) {
    this.evidence = new Evidence(tariff);
  }

  /** The rules in force on the closing read date that `apply`. One that has ended and is overdue makes the bill stale. */
  rules<N extends RuleName>(name: N, apply: (rule: Rule<N>) => boolean = () => true): Rule<N>[] {
    const { tariff, terms, options } = this;
    const { rules, lapsed, latest } = rulesOn(tariff, name, terms.code, terms.to, options);
    for (const rule of lapsed) if (!terms.without.includes(rule.id)) this.use(rule);
    const approved =
      tariff.approved === tariff ? [] : rulesOn(tariff.approved, name, terms.code, terms.to, options).rules;
    for (const { id, dated } of approved.filter(apply)) this.evidence.missBecauseOf(latest.get(id) ?? dated);
    return rules.filter(apply);
  }

  /** Notes that the bill depends on the rule, and gives the fields of a line that it adds. */
  use({ id, dated }: Rule): Pick<BillLine, 'class' | 'block' | 'firstDay' | 'lastDay' | 'sources'> {
    const { code, from, to } = this.terms;
    this.evidence.use(dated, id, to);
    const { filing, sheet } = sourceOf(dated);
    return { class: code, block: 1, firstDay: addDays(from, 1), lastDay: to, sources: [{ filing, sheet }] };
  }

  /** Whether `without` names this, in which case the bill says that it is partial. */
  leavesOut(name: string): boolean {
    if (!this.terms.without.includes(name)) return false;
    this.evidence.warn('partial', `${name} is left out, so the total is not the whole bill.`);
    return true;
  }

  /** Warns that the bill rests on a choice that the tariff leaves open. */
  assume(choice: string, field?: string): void {
    this.evidence.warn('assumed', choice, field);
  }
}
