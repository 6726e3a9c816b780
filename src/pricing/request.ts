import type { Day } from '../../events/values/calendar';
import { badField } from '../../events/values/error';
import { Exact, type Figure } from '../../events/values/figure';
import type { Amount, Tidied } from '../../events/values/forms/inputs';
import { amount, isoDay } from '../../events/values/forms/scalars';
import { Optional, Required } from '../../events/values/forms/shape';
import { ClassField, needed } from '../../events/values/forms/shared-fields';
import { mention, say } from '../../events/values/wording';
import { findClass } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { BILL_INPUTS, BillInputs, checkCompanions, type QuantityInputs } from './inputs';
import { MECHANISMS } from './mechanisms';
import type { BillTerms, Usage } from './plan';

export class BillPeriod {
  @ClassField readonly class!: string;
  @Required(isoDay, 'The opening meter read. Service starts the day after.') readonly from!: Day;
  @Required(isoDay, 'The closing meter read, which is the last day of service.') readonly to!: Day;
}

export class Metered {
  @Optional(amount, 'The usage. Give it in one unit.') readonly therms?: Amount;
  @Optional(amount, 'The usage in dekatherms.') readonly dth?: Amount;
  @Optional(amount, 'The usage in hundreds of cubic feet.') readonly ccf?: Amount;
  @Optional(amount, 'The usage in thousands of cubic feet.') readonly mcf?: Amount;
}

export type BillAsked = Tidied<BillPeriod & Metered & BillInputs> & { readonly strict?: boolean };

export function thermsOf(request: Pick<BillAsked, 'therms' | 'dth' | 'ccf' | 'mcf' | 'thermFactor'>): Figure {
  const [unit = 'therms', second] = (['therms', 'dth', 'ccf', 'mcf'] as const).filter(
    (it) => request[it] !== undefined,
  );
  if (second) throw badField(second, say`Give the usage once: as ${mention(unit)} or as ${mention(second)}.`);
  const used = needed(unit, request[unit]);
  if (unit === 'therms') return used;
  if (unit === 'dth') return new Exact(used).times(10).toFixed();
  if (request.thermFactor === undefined) {
    throw badField(
      'thermFactor',
      say`${unit} is a volume, so it needs its ${mention('thermFactor')}: the therms in a CCF, as the bill prints it.`,
    );
  }
  const factor = new Exact(request.thermFactor);
  if (factor.lt('0.2') || factor.gt(5)) {
    throw badField(
      'thermFactor',
      say`${mention('thermFactor')} is ${factor.toFixed()}, but it counts therms in a CCF, which is near 1.`,
    );
  }
  return factor
    .times(used)
    .times(unit === 'mcf' ? 10 : 1)
    .toFixed();
}

/** The quantities that were given, beside the usage itself. */
export function quantitiesOf(request: Tidied<BillInputs>): Tidied<QuantityInputs> {
  const quantities: Record<string, unknown> = {};
  for (const { field, isQuantity } of BILL_INPUTS) {
    if (isQuantity && request[field] !== undefined) quantities[field] = request[field];
  }
  for (const mechanism of MECHANISMS) mechanism.check?.(quantities);
  return quantities;
}

export function usageOf(request: BillAsked): Usage {
  return { ...quantitiesOf(request), therms: thermsOf(request) };
}

export function termsOf(tariff: Tariff, request: BillAsked): BillTerms {
  if (request.thermFactor !== undefined && (request.ccf ?? request.mcf) === undefined) {
    throw badField('ccf', say`${mention('thermFactor')} needs ${mention('ccf')} or ${mention('mcf')} too.`);
  }
  checkCompanions(request);
  const { from, to, options = {}, billType = 'regular', without = [], strict = false } = request;
  const given: Record<string, unknown> = {};
  for (const { field, isQuantity, isCommon } of BILL_INPUTS) {
    const value = request[field];
    if (!isCommon && value !== undefined && value !== false) given[field] = isQuantity || value;
  }
  return { code: findClass(tariff, request.class), from, to, options, billType, without, strict, given };
}
