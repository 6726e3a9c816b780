import type { RuleName, RuleParameters } from '../../events/rules';
import { addDays, type Day, dayNumber } from '../../events/values/calendar';
import { chooseOptions, classOn } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { firstStaleDay, changeLifetime, seasonTurns } from './lifetime';
import type { Boundaries, RulesOfClass } from './mechanism';
import { MECHANISMS } from './mechanisms';

/** The days on which a filing changes the default of one of the class's options. */
export function definitionDays(tariff: Tariff, code: string): readonly number[] {
  const defaultsOn = (day: Day): string => JSON.stringify(chooseOptions(classOn(tariff, code, day)));
  return tariff.remember(`definition days ${code}`, () =>
    tariff
      .definitions(tariff.book.catalog.classes.get(code))
      .filter(({ value, effective }) => value.options && defaultsOn(effective) !== defaultsOn(addDays(effective, -1)))
      .map(({ effective }) => dayNumber(effective)),
  );
}

/** Every boundary of a class's rules: those of the record, and those that the mechanisms declare. */
export function ruleBoundaries(tariff: Tariff, code: string): Boundaries[] {
  const { classes, bookRules } = tariff.book.timeline;
  const all = [...(classes.get(code)?.rules.values() ?? []), ...bookRules.values()]
    .flatMap((byId) => [...byId.values()])
    .flatMap((series) => series.all((dated) => tariff.counts(dated) || tariff.approved.counts(dated)));
  const rules: RulesOfClass = <N extends RuleName>(name: N) =>
    all.flatMap(({ change }) => (change.rule === name ? [change.with as RuleParameters[N]] : []));
  const definitions = tariff.definitions(tariff.book.catalog.classes.get(code)).filter(({ value }) => value.options);
  return [
    { days: [...definitions.map(({ effective }) => dayNumber(effective)), firstStaleDay(tariff)] },
    ...all.map((dated) => {
      const { start, turns } = changeLifetime(tariff, dated);
      return { days: [start, ...turns], yearly: seasonTurns(dated.change).map((month) => 100 * month + 1) };
    }),
    ...MECHANISMS.map((each) => each.boundaries(rules)),
  ];
}
