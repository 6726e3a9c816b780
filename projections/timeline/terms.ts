import type { Options, RuleChange } from '../../events/filings/change';
import type { RuleName, RuleParameters } from '../../events/rules';
import type { TermType } from '../../events/rules/term';
import type { Day } from '../../events/values/calendar';
import { compareNames } from '../ordering/natural-order';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { type Assurance, Evidence } from './evidence';
import { type DatedChange, hasEnded, isOverdue } from './series';
import { type CitedSource, citeSource } from './source';

interface Applies extends CitedSource {
  readonly id: string;
  /** Null for the whole book. */
  readonly classes: readonly string[] | null;
  readonly when: Options | null;
  readonly months: readonly number[] | null;
}

export interface RuleInForce extends Applies {
  readonly rule: RuleName;
  readonly with: object;
}

export interface Term extends Applies {
  readonly name: string;
  readonly type: TermType;
  readonly value: string;
}

/** Each rule that has started and not been replaced, whatever its `when` and `months`, with the classes it holds for. */
export function latestRules(
  tariff: Tariff,
  day: Day,
  codes: Iterable<string> = tariff.book.timeline.classes.keys(),
): Map<DatedChange<RuleChange>, string[]> {
  const found = new Map<DatedChange<RuleChange>, string[]>();
  for (const code of [null, ...codes])
    for (const dated of tariff.book.timeline.ruleSeries(code).flatMap((series) => series.latest(day, tariff.counts)))
      getOrCreate(found, dated, (): string[] => []).push(...(code === null ? [] : [code]));
  return found;
}

/** The rules in force on a day, and the dated facts that no bill uses. */
export function termsOn(
  tariff: Tariff,
  day: Day,
  codes: readonly string[],
  strict?: boolean,
): Assurance & { rules: RuleInForce[]; terms: Term[] } {
  const evidence = new Evidence(tariff);
  const rules: RuleInForce[] = [];
  const terms: Term[] = [];
  for (const [dated, classes] of latestRules(tariff, day, codes)) {
    const { change } = dated;
    const { rule, id = rule, when = null, months = null } = change;
    if (!hasEnded(change, day) || isOverdue(change, day)) evidence.use(dated, id, day);
    if (hasEnded(change, day)) continue;
    const applies = { classes: change.classes ? classes : null, when, months, ...citeSource(tariff, dated) };
    if (rule === 'term') terms.push({ id, ...(change.with as RuleParameters['term']), ...applies });
    else rules.push({ rule, id, with: change.with, ...applies });
  }
  const key = (it: Applies): string => [it.id, it.classes?.[0], JSON.stringify([it.when, it.months])].join(' ');
  return {
    ...evidence.conclude(strict),
    rules: rules.sort((a, b) => compareNames(a.rule, b.rule) || compareNames(key(a), key(b))),
    terms: terms.sort((a, b) => compareNames(key(a), key(b))),
  };
}
