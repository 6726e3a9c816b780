import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, type Exact, type Figure, UNKNOWN } from '../../../events/values/figure';
import { UNITEMIZED } from '../../../projections/catalog/sums';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, type Part, rateOfPart } from '../../../projections/timeline/charges';
import {
  carrierCharge,
  type ChargeYear,
  type Method,
  onUsage,
  type Volumes,
  weighClass,
  type Weights,
  type Year,
} from '../rate-case';

const isTotalOnly = ({ parts }: Charge): boolean => parts.some(({ component }) => component === UNITEMIZED);

export function marginParts(tariff: Tariff, { parts }: Charge): Part[] {
  return parts.filter(({ component, dated }) => tariff.roleFrom(component, dated.start) === 'margin');
}

/** `unknown` where the rate is on record only as a total. */
export function marginRate(tariff: Tariff, charge: Charge, block: number): Figure {
  const rates = marginParts(tariff, charge).map((part) => rateOfPart(part, block, charge.blocks.length));
  return isTotalOnly(charge) ? UNKNOWN : addFigures(['0', ...rates]);
}

/** A class's year at the rates before the case. */
export class PresentClass {
  readonly code: string;
  /** Those that have a margin, or may have one. */
  readonly charges: readonly ChargeYear[];
  /** False where a rate is on record only as a total. A share of dollars can still be turned into a move. */
  readonly knowsMargin: boolean;

  constructor(
    readonly tariff: Tariff,
    readonly day: Day,
    readonly volumes: Volumes,
    private readonly year: Year,
  ) {
    const matters = (charge: Charge): boolean => isTotalOnly(charge) || marginParts(tariff, charge).length > 0;
    this.code = volumes.code;
    this.charges = year.charges(tariff, day, volumes, { matters, oneSeason: true }).filter(matters);
    this.knowsMargin = !this.charges.some(isTotalOnly);
  }

  /** The charge on usage whose margin is solved. */
  get carrier(): Charge | undefined {
    return carrierCharge(this.charges);
  }

  weigh(method: Method): Weights {
    const { tariff, day, volumes, year, charges } = this;
    const charge = this.carrier ?? charges[0];
    if (!charge) throw noMargin(this.code);
    return weighClass(tariff, day, method, this.carrier ? volumes : { ...volumes, therms: '0' }, charge, year);
  }

  /** Its margin, its usage or its revenue in a year. */
  basis(method: Method): Exact {
    const weights = this.weigh(method);
    return onUsage(weights).plus(weights.fixed);
  }
}

function noMargin(code: string): RatebookError {
  return new RatebookError(
    'no-basis',
    `Class ${code} has no margin. A filing names it with \`role: margin\` under \`components\`.`,
  );
}
