import type { RuleChange } from '../../../events/filings/change';
import type { RuleParameters } from '../../../events/rules';
import { addDays, type Day, LAST_DAY } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import type { Figure } from '../../../events/values/figure';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { difference } from '../../../projections/timeline/rate-changes';
import { type DatedChange, hasEnded } from '../../../projections/timeline/series';
import { citeSource } from '../../../projections/timeline/source';
import type { ComponentChange } from './change';

type DatedRule = DatedChange<RuleChange>;

interface RuleTurn {
  readonly on: Day;
  readonly before?: DatedRule;
  readonly after?: DatedRule;
}

/** The days on which a rule starts, is given other parameters, or ends. */
function ruleTurns(versions: readonly DatedRule[]): RuleTurn[] {
  const lasting = versions.filter(({ start }, at) => start !== versions[at + 1]?.start);
  return lasting.flatMap((dated, at) => {
    const [previous, next] = [lasting[at - 1], lasting[at + 1]];
    const before = previous && !hasEnded(previous.change, addDays(dated.start, -1)) ? previous : undefined;
    const isSame = before && canonicalJson(before.change.with) === canonicalJson(dated.change.with);
    const { until = LAST_DAY } = dated.change;
    const end = until < LAST_DAY ? addDays(until, 1) : undefined;
    return [
      ...(isSame ? [] : [{ on: dated.start, before, after: dated }]),
      ...(end !== undefined && (!next || end < next.start) ? [{ on: end, before: dated }] : []),
    ];
  });
}

/** A bill credit has a rate for each of its blocks. No other rule has a figure that can be called its rate. */
function creditRates(dated: DatedRule | undefined): readonly Figure[] {
  return dated?.change.rule === 'credit' ? [(dated.change.with as RuleParameters['credit']).rate].flat() : [];
}

interface FoundRule {
  readonly change: ComponentChange;
  readonly dated: DatedRule;
}

/** Every change to a class's own rules, or with no class to those of the whole book. */
export function ruleChanges(tariff: Tariff, code: string | null): FoundRule[] {
  const scopes = tariff.book.timeline.ruleSeries(code).flatMap((series) => [...series.scopes.values()]);
  const turns = scopes.flatMap(({ items }) => ruleTurns(items.filter(tariff.counts)));
  return turns.flatMap((turn) => {
    const dated = (turn.after ?? turn.before) as DatedRule;
    const { rule, id = rule, when = null, basis } = dated.change;
    const { kind, filing, sheet, source } = citeSource(tariff, dated);
    const [old, current] = [creditRates(turn.before), creditRates(turn.after)];
    return Array.from({ length: Math.max(1, old.length, current.length) }, (_, block): FoundRule => {
      const [before = null, after = null] = [old[block], current[block]];
      const change: ComponentChange = {
        on: turn.on,
        class: code,
        charge: rule,
        per: null,
        block: block + 1,
        when,
        component: id,
        within: null,
        how: turn.after ? 'set' : 'expired',
        kind,
        before,
        after,
        change: difference(before, after),
        filing,
        sheet,
        source,
        certainty: basis,
        status: (tariff.countedStanding(dated.commit) as Standing).status,
        rule: { rule, with: dated.change.with },
      };
      return { change, dated };
    });
  });
}
