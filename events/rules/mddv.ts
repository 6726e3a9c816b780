import type { Figure } from '../values/figure';
import { months } from '../values/forms/collections';
import { positive } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

export class MddvNameplateRule {
  @Required(positive, "A new customer's MDDV is the hourly nameplate rating times this.") hours!: Figure;
}

export class MddvRatchetRule {
  @Required(positive, "Without daily readings, a month's MDDV is its average day over this.") 'load-factor'!: Figure;
  @Required(months, "The months that set an existing customer's initial MDDV.") 'initial-months'!: readonly number[];
  @Required(months, 'The billing months in which the MDDV ratchets.') 'peak-months'!: readonly number[];
  @Optional(months, 'The same, for month-end accounts.') 'month-end-peak-months'?: readonly number[];
}
