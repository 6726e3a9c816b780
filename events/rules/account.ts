import type { Figure } from '../values/figure';
import { count, figure, id, orUnknown, positive, text } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

/** A deferred balance that one component amortizes. Negative amounts are owed to customers. */
export class AccountRule {
  @Required(text, 'What the tariff calls the balance.') name!: string;
  @Required(id, 'The component whose rate amortizes it.') component!: string;
  @Required(orUnknown(figure), 'Dollars when the change starts, before any gross-up.') balance!: Figure;
  @Optional(figure, 'Dollars amortized a year, where the filing says.') yearly?: Figure;
  @Optional(count(1, 1200), 'The term in months, where the filing says.') 'term-months'?: number;
  @Optional(positive, 'Revenue for each dollar of the balance.') 'gross-up'?: Figure;
}
