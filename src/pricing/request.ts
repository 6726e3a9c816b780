import type { Day } from '../../events/values/calendar';
import { labelled, type Tidied } from '../../events/values/forms/inputs';
import { isoDay } from '../../events/values/forms/scalars';
import { Required } from '../../events/values/forms/shape';
import { ClassField } from '../../events/values/forms/shared-fields';
import type { Unit } from '../../events/values/units';
import { findClass } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { BILL_INPUTS, BillInputs, checkCompanions, type QuantityInputs } from './inputs';
import { MECHANISMS } from './mechanisms';
import { type Reading, meteredUsage } from './metered';
import type { BillTerms, Usage } from './plan';

export class BillPeriod {
  @ClassField readonly class!: string;
  @Required(labelled('Opening read', isoDay), 'The opening meter read. Service starts the day after.')
  readonly from!: Day;
  @Required(labelled('Closing read', isoDay), 'The closing meter read, which is the last day of service.')
  readonly to!: Day;
}

export type BillAsked = Tidied<BillPeriod & BillInputs> & Reading & { readonly strict?: boolean };

/** The quantities that were given, beside the usage itself. */
export function givenQuantities(request: Tidied<BillInputs>): Tidied<QuantityInputs> {
  const quantities: Record<string, unknown> = {};
  for (const { field, isQuantity } of BILL_INPUTS) {
    if (isQuantity && request[field] !== undefined) quantities[field] = request[field];
  }
  for (const mechanism of MECHANISMS) mechanism.check?.(quantities);
  return quantities;
}

export function billUsage(request: BillAsked, unit: Unit): Usage {
  return { ...givenQuantities(request), therms: meteredUsage(request, unit) };
}

export function billTerms(tariff: Tariff, request: BillAsked): BillTerms {
  checkCompanions(request);
  const { from, to, options = {}, billType = 'regular', without = [], strict = false } = request;
  const given: Record<string, unknown> = {};
  for (const { field, isQuantity, isCommon } of BILL_INPUTS) {
    const value = request[field];
    if (!isCommon && value !== undefined && value !== false) given[field] = isQuantity || value;
  }
  return { code: findClass(tariff, request.class), from, to, options, billType, without, strict, given };
}
