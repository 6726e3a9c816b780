import type { Options, RuleChange } from '../../events/filings/change';
import type { RuleName, RuleParameters } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import { compareNames } from '../ordering/natural-order';
import type { Tariff } from '../tariff';
import { choose, type DatedChange } from './series';

export interface Rule<N extends RuleName = RuleName> {
  readonly id: string;
  readonly with: RuleParameters[N];
  readonly dated: DatedChange<RuleChange>;
}

export interface RulesInForce<N extends RuleName> {
  readonly rules: Rule<N>[];
  /** Ended and overdue. */
  readonly lapsed: Rule<N>[];
  /** Each id's first-ranking change, even where it has ended. */
  readonly latest: Map<string, DatedChange<RuleChange> | undefined>;
}

/** A mechanism's rules for a class on a day, one for each id. A class's own rule comes before the whole book's. */
export function rulesOn<N extends RuleName>(
  tariff: Pick<Tariff, 'book' | 'counts'> & Partial<Pick<Tariff, 'view'>>,
  name: N,
  code: string,
  day: Day,
  options: Options,
): RulesInForce<N> {
  const { timeline } = tariff.book;
  const carriedTo = tariff.view?.carriedTo ?? day;
  const [own, shared] = [timeline.classes.get(code)?.rules.get(name), timeline.bookRules.get(name)];
  const found: RulesInForce<N> = { rules: [], lapsed: [], latest: new Map() };
  for (const id of new Set([...(own?.keys() ?? []), ...(shared?.keys() ?? [])])) {
    const rankedIn = (byId: typeof own): DatedChange<RuleChange>[] =>
      byId?.get(id)?.ranked(carriedTo, options, tariff.counts) ?? [];
    const ranked = rankedIn(own).concat(rankedIn(shared));
    if (ranked.length === 0) continue;
    const { inForce, lapsed } = choose(ranked, day, carriedTo);
    const asRule = (dated: DatedChange<RuleChange>): Rule<N> => ({
      id,
      with: dated.change.with as RuleParameters[N],
      dated,
    });
    found.latest.set(id, ranked[0]);
    if (inForce) found.rules.push(asRule(inForce));
    found.lapsed.push(...lapsed.map(asRule));
  }
  for (const rules of [found.rules, found.lapsed]) rules.sort((a, b) => compareNames(a.id, b.id));
  return found;
}
