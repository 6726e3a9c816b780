import type { RateChange } from '../../../../events/filings/change';
import { say, the } from '../../../../events/values/wording';
import { changedClasses } from '../../../../events/filings/change-values';
import { isBilled } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import type { DatedChange, Series } from '../../../../projections/timeline/series';
import { areAlike } from './alike';
import { isGasCost, type ChangeInClass, type MistakeCheck } from './step';

/** Whether a filing that starts earlier has already used the name for this class. */
function isUsed({ tariff, dated }: ChangeInClass, series: Iterable<Series<RateChange>>): boolean {
  const earlier = (it: DatedChange): boolean => it.commit !== dated.commit && tariff.counts(it);
  return [...series].some((each) => each.latest(dated.start, earlier).length > 0);
}

/** A new component whose name is nearly that of one the charge has: the old value goes on beside it. */
export const misspeltComponent: MistakeCheck = (step) => {
  const { tariff, timeline, dated, now, dayBefore } = step;
  const own = new Set(now.parts.filter((it) => it.dated.commit === dated.commit).map((it) => it.component));
  const others = [...now.parts, ...now.inner, ...now.lapsed, ...dayBefore.parts].filter(
    (it) => it.dated.commit !== dated.commit && !own.has(it.component),
  );
  return step.parts.flatMap(({ component }) => {
    if (others.length === 0 || isUsed(step, [timeline.components.get(component) as Series<RateChange>])) return [];
    const declared = tariff.book.catalog.components.has(component);
    const { kind, within, restates } = dated.change;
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

export const misspeltCharge: MistakeCheck = (step) => {
  const { tariff, timeline, code, day, options, dated } = step;
  const { charge } = dated.change;
  if (isUsed(step, timeline.components.values())) return [];
  const real = chargesWith(tariff, code, day, options).find(
    (it) =>
      it.charge !== charge &&
      isBilled(it) &&
      !dated.commit.changes.some(
        (own) => 'charge' in own && own.charge === it.charge && changedClasses(own).includes(code),
      ) &&
      areAlike(charge, it.charge),
  );
  if (!real) return [];
  return [['misspelt-charge', `${charge} is a new charge, billed beside ${real.charge}. Did you mean ${real.charge}?`]];
};

/** A gas cost that the class already pays under another charge. */
export const wrongCharge: MistakeCheck = (step) => {
  const { tariff, timeline, code, day, options, dated } = step;
  return step.parts.flatMap((part) => {
    const { component } = part;
    if (dated.change.within || !isGasCost(tariff, part)) return [];
    if (isUsed(step, [timeline.components.get(component) as Series<RateChange>])) return [];
    const home = chargesWith(tariff, code, day, options).find(({ parts }) =>
      parts.some((it) => it.component === component && it.dated.commit !== dated.commit),
    );
    if (!home) return [];
    return [
      [
        'wrong-charge',
        say`${the.component(component)} is already billed under ${the.id(home.charge)}, so it would be billed twice.`,
      ],
    ];
  });
};
