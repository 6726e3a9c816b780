import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import type { Exact } from '../../../events/values/figure';
import { say } from '../../../events/values/wording';
import type { Tariff } from '../../../projections/tariff';
import type { Charge } from '../../../projections/timeline/charges';
import {
  carrierCharge,
  type ChargeYear,
  hasMargin,
  MARGIN_HINT,
  type Method,
  onUsage,
  type Volumes,
  weighClass,
  type Weighed,
  type Weights,
  type Year,
} from '../rate-case';

/** A class's year at the rates before the case. */
export interface PresentClass extends Omit<Weighed, 'carrier'> {
  readonly code: string;
  /** Each season of the charges that have a margin, or may have one. */
  readonly charges: readonly ChargeYear[];
}

export function presentClass(tariff: Tariff, day: Day, volumes: Volumes, year: Year): PresentClass {
  const matters = (charge: Charge): boolean => hasMargin(tariff, charge);
  const charges = year.charges(tariff, day, volumes, { matters }).filter(matters);
  return { tariff, day, volumes, year, code: volumes.code, charges };
}

/** A class with no margin on usage is weighed by its fixed charges alone. */
export function weighPresent(present: PresentClass, method: Method): Weights {
  const { code, volumes, charges } = present;
  const carrier = carrierCharge(charges);
  if (carrier) return weighClass({ ...present, carrier }, method);
  if (!charges[0]) throw new RatebookError('no-basis', say`Class ${code} has no margin.${MARGIN_HINT}`);
  return weighClass({ ...present, volumes: { ...volumes, therms: '0' }, carrier: charges[0] }, method);
}

/** A class's margin, usage or revenue in a year, as the method requires. */
export function yearBasis(present: PresentClass, method: Method): Exact {
  const weights = weighPresent(present, method);
  return onUsage(weights).plus(weights.fixed);
}
