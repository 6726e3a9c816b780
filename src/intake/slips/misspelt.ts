import type { RateChange } from '../../../events/change';
import { isBilled } from '../../../projections/charges';
import { chargesWith } from '../../../projections/coverage';
import type { Placed, Series } from '../../../projections/series';
import { areAlike } from './alike';
import { isGasCost, type SlipCheck, type Step } from './step';

/** Whether a filing that starts earlier has already used the name for this class. */
function isUsed({ tariff, placed }: Step, series: Iterable<Series<RateChange>>): boolean {
  const earlier = (it: Placed): boolean => it.commit !== placed.commit && tariff.counts(it);
  return [...series].some((each) => each.latest(placed.start, earlier).length > 0);
}

/** A new component whose name is nearly that of one the charge has: the old value goes on beside it. */
export const misspeltComponent: SlipCheck = (step) => {
  const { tariff, timeline, placed, now, eve } = step;
  const own = new Set(now.parts.filter((it) => it.placed.commit === placed.commit).map((it) => it.component));
  const others = [...now.parts, ...now.inner, ...now.lapsed, ...eve.parts].filter(
    (it) => it.placed.commit !== placed.commit && !own.has(it.component),
  );
  return step.parts.flatMap(({ component }) => {
    if (others.length === 0 || isUsed(step, [timeline.components.get(component) as Series<RateChange>])) return [];
    const declared = tariff.book.catalog.components.has(component);
    const { kind, within, restates } = placed.change;
    const secondGasCost = kind === 'pga-update' && !declared && !within && !restates;
    const renewsGasCost = now.parts.some((it) => own.has(it.component) && isGasCost(tariff, it));
    const real =
      others.find((it) => areAlike(component, it.component, declared)) ??
      others.find((it) => secondGasCost && !renewsGasCost && isGasCost(tariff, it));
    if (!real) return [];
    const adds = now.parts.some((it) => it.component === real.component);
    const effect = adds ? `adds to ${real.component}, which goes on` : `does not renew ${real.component}`;
    return [
      ['misspelt-component', `${component} is a new component, so it ${effect}. Did you mean ${real.component}?`],
    ];
  });
};

export const misspeltCharge: SlipCheck = (step) => {
  const { tariff, timeline, code, day, options, placed } = step;
  const { charge } = placed.change;
  if (isUsed(step, timeline.components.values())) return [];
  const real = chargesWith(tariff, code, day, options).find(
    (it) =>
      it.charge !== charge &&
      isBilled(it) &&
      it.parts.every((part) => part.placed.commit !== placed.commit) &&
      areAlike(charge, it.charge),
  );
  if (!real) return [];
  return [['misspelt-charge', `${charge} is a new charge, billed beside ${real.charge}. Did you mean ${real.charge}?`]];
};

/** A gas cost that the class already pays under another charge. */
export const wrongCharge: SlipCheck = (step) => {
  const { tariff, timeline, code, day, options, placed } = step;
  return step.parts.flatMap((part) => {
    const { component } = part;
    if (placed.change.within || !isGasCost(tariff, part)) return [];
    if (isUsed(step, [timeline.components.get(component) as Series<RateChange>])) return [];
    const home = chargesWith(tariff, code, day, options).find(({ parts }) =>
      parts.some((it) => it.component === component && it.placed.commit !== placed.commit),
    );
    if (!home) return [];
    return [['wrong-charge', `${component} is already billed under ${home.charge}, so it would be billed twice.`]];
  });
};
