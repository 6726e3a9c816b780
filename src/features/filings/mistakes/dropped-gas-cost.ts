import { SUMS } from '../../../../projections/catalog/sums';
import { say, the } from '../../../../events/values/wording';
import { type Charge, hasRates, isBilled, type Part } from '../../../../projections/timeline/charges';
import { chargesWith } from '../../../../projections/timeline/coverage';
import { isGasCost, type MistakeCheck } from './step';

const has = ({ parts, inner }: Charge, name: string): boolean =>
  [...parts, ...inner].some(({ component }) => component === name);

/** A `restates` that gives the margin and forgets that it also cancels the cost of gas. */
export const droppedGasCost: MistakeCheck = ({ tariff, code, dated, options, day, now, dayBefore }) => {
  if (!dated.change.restates || !isBilled(now)) return [];
  const standsIn = (part: Part): boolean =>
    SUMS.has(part.component)
      ? (SUMS.get(part.component) ?? 'gas-cost') === 'gas-cost'
      : isGasCost(tariff, part) && !has(dayBefore, part.component);
  const movedToAnotherCharge = (name: string): boolean =>
    chargesWith(tariff, code, day, options).some(({ parts }) =>
      parts.some((it) => it.component === name && it.dated.commit === dated.commit),
    );
  // An unknown rate is never billed, so nothing is left out of a bill.
  if (now.parts.some(standsIn) || !hasRates([now])) return [];
  return dayBefore.parts
    .filter((part) => isGasCost(tariff, part) && !has(now, part.component) && !movedToAnotherCharge(part.component))
    .map(({ component }) => [
      'dropped-gas-cost',
      say`${the.key('restates')} cancels ${the.component(component)}, so ${the.id(now.charge)} has no such cost from ${the.day(day)}. Give it again, here or in a later change.`,
    ]);
};
