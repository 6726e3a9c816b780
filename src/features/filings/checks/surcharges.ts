import { SurchargeRule } from '../../../../events/rules/totals';
import { FIRST_DAY, LAST_DAY } from '../../../../events/values/calendar';
import { Tariff } from '../../../../projections/tariff';
import { rulesOn } from '../../../../projections/timeline/rules';
import { listScenarios } from '../../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../../projections/timeline/series';
import { TurningDays } from '../../../../projections/timeline/turning-days';
import { describeCircle, orderLevies, surchargeSeries } from '../../../pricing/surcharge-order';
import { changePlace, type FilingFault } from './fault';

/** A class's surcharges that are levied on each other, on any day and with any options. */
export function surchargeCircles(tariff: Tariff, code: string): FilingFault[] {
  const series = surchargeSeries(tariff, code);
  const all = series.flatMap((each) => each.all(tariff.counts));
  const ids = new Set(all.map(({ change }) => change.id ?? change.rule));
  if (!all.some(({ change }) => (change.with as SurchargeRule).charges?.some((name) => ids.has(name)))) return [];
  const turns = new TurningDays();
  for (const dated of all) turns.add(dated);
  const isCharge = (name: string): boolean => tariff.book.timeline.classes.get(code)?.charges.has(name) === true;
  const days = turns.counted(FIRST_DAY, LAST_DAY, tariff.counts);
  return listScenarios(tariff, series).flatMap((options) =>
    days.flatMap((day) => {
      const levies = rulesOn(tariff, 'surcharge', code, day, options).rules.map((rule) => ({
        ...rule,
        leviedOn: rule.with.charges ?? [],
      }));
      const onItself = levies.find(({ id, leviedOn }) => leviedOn.includes(id) && !isCharge(id));
      const circle = onItself ? [onItself.id, onItself.id] : orderLevies(levies).circle;
      if (!circle) return [];
      // The one that came last closed the circle.
      const [closing] = levies
        .filter(({ id }) => circle.includes(id))
        .map(({ dated }) => dated)
        .sort((a, b) => b.commit.head.position - a.commit.head.position || b.index - a.index);
      return { ...changePlace(closing as DatedChange, 'with', 'charges'), reason: describeCircle(circle) };
    }),
  );
}
