import type { RuleName, RuleParameters } from '../../events/rules';
import { dayNumber } from '../../events/values/calendar';
import type { Tariff } from '../../projections/tariff';
import { lifetimeOf, seasonTurns } from './lifetime';
import type { Boundaries, RulesOfClass } from './mechanism';
import { MECHANISMS } from './mechanisms';

/** The days on which a filing defines the class anew, and so may change the defaults of its options. */
export function definitionDays(tariff: Tariff, code: string): number[] {
  const definitions = tariff.definitions(tariff.book.catalog.classes.get(code)).filter(({ value }) => value.options);
  return definitions.length > 1 ? definitions.map(({ effective }) => dayNumber(effective)) : [];
}

/** Every boundary of a class's rules: those of the record, and those that the mechanisms declare. */
export function boundariesOf(tariff: Tariff, code: string): Boundaries[] {
  const { classes, bookRules } = tariff.book.timeline;
  const all = [...(classes.get(code)?.rules.values() ?? []), ...bookRules.values()]
    .flatMap((byId) => [...byId.values()])
    .flatMap((series) => series.all((dated) => tariff.counts(dated) || tariff.approved.counts(dated)));
  const rules: RulesOfClass = <N extends RuleName>(name: N) =>
    all.flatMap(({ change }) => (change.rule === name ? [change.with as RuleParameters[N]] : []));
  return [
    { days: definitionDays(tariff, code) },
    ...all.map((dated) => {
      const { start, turns } = lifetimeOf(tariff, dated);
      return { days: [start, ...turns], yearly: seasonTurns(dated.change).map((month) => 100 * month + 1) };
    }),
    ...MECHANISMS.map((each) => each.boundaries(rules)),
  ];
}
