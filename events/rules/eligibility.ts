import { Exact, type Figure } from '../values/figure';
import { listOf } from '../values/forms/collections';
import { fault } from '../values/forms/form';
import { amount, id } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

/** Which classes a customer may choose among. No bill uses it. */
export class EligibilityRule {
  @Required(id, 'The classes of one group are alternatives to each other.') group!: string;
  @Optional(amount, "The least usage a year that the class is open to, in the book's unit.")
  'min-yearly-usage'?: Figure;
  @Optional(amount, 'The most usage a year that it is open to.') 'max-yearly-usage'?: Figure;
  @Optional(listOf(id), 'Options that stay as they are when choices are compared. By default, all are tried.')
  'fixed-options'?: readonly string[];
}

export const eligibilityForm = shape(EligibilityRule, (rule) => {
  const [least, most] = [rule['min-yearly-usage'], rule['max-yearly-usage']];
  const areAmounts = [least, most].every((bound) => bound !== undefined && amount.faults(bound).length === 0);
  return areAmounts && new Exact(least as Figure).gt(most as Figure)
    ? [fault('Must not be below min-yearly-usage.', 'max-yearly-usage')]
    : [];
});
