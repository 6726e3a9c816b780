import type { Figure } from '../values/figure';
import { months } from '../values/forms/collections';
import { fault } from '../values/forms/form';
import { amount, count, positive } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

export class MddvNameplateRule {
  @Required(positive, "A new customer's MDDV is the hourly nameplate rating times this.") hours!: Figure;
}

export class MddvRatchetRule {
  @Required(positive, "Without daily readings, a month's MDDV is its average day over this.") 'load-factor'!: Figure;
  @Optional(months, "The months that set an existing customer's initial MDDV. Needed with no look-back.")
  'initial-months'?: readonly number[];
  @Required(months, 'The billing months in which the MDDV ratchets.') 'peak-months'!: readonly number[];
  @Optional(months, 'The same, for month-end accounts.') 'month-end-peak-months'?: readonly number[];
  @Optional(count(1, 120), 'The MDDV is the highest of this many months, the billed one included.')
  'look-back-months'?: number;
  @Optional(amount, "The percentage of an off-peak month's actual that counts. By default, none.")
  'off-peak-percent'?: Figure;
  @Optional(amount, 'The least MDDV that is billed.') floor?: Figure;
}

export const ratchetForm = shape(MddvRatchetRule, (rule) =>
  'initial-months' in rule || 'look-back-months' in rule ? [] : [fault('Is missing.', 'initial-months')],
);
