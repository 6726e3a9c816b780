import type { Exact, Figure } from '../../../../events/values/figure';
import { Required } from '../../../../events/values/forms/shape';
import { atPercent } from '../amounts';
import { percent, revenueSensitive, Titled } from '../inputs';

export class Taxed extends Titled {
  @Required(percent, 'The state income tax rate.') 'state-tax'!: Figure;
  @Required(percent, 'The federal income tax rate.') 'federal-tax'!: Figure;
  @Required(revenueSensitive, 'Costs that are a share of revenue.') 'revenue-sensitive'!: Figure;
}

/** The part of an income that is left after tax. State tax is deducted before federal tax is figured. */
export function afterTax(inputs: Taxed): Exact {
  const left = (tax: Figure): Exact => atPercent(tax).neg().plus(1);
  return left(inputs['state-tax']).times(left(inputs['federal-tax']));
}

/** The state and federal income taxes together, as a fraction of income. */
export function combinedTaxRate(inputs: Taxed): Exact {
  return afterTax(inputs).neg().plus(1);
}
