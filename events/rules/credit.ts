import type { Day } from '../values/calendar';
import type { Figure } from '../values/figure';
import { blockBounds, rateValue } from '../values/forms/collections';
import { fault, isList } from '../values/forms/form';
import { amount, day, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

export class CreditRule {
  @Required(text, 'What the tariff calls the credit.') name!: string;
  @Required(rateValue, 'The rate a unit of earlier usage; a credit is negative.') rate!: Figure | readonly Figure[];
  @Optional(blockBounds, 'Monthly block bounds, where the rate is a list.', []) blocks!: readonly Figure[];
  @Optional(day, 'The first day of the usage that counts.') 'usage-from'?: Day;
  @Optional(day, 'Its last day.') 'usage-to'?: Day;
  @Optional(amount, 'The percentage that is left after a capacity release.') 'capacity-release-percent'?: Figure;
}

export const creditForm = shape(CreditRule, ({ rate, blocks }) =>
  isList(rate) && isList(blocks) && rate.length !== blocks.length + 1
    ? [fault(`Has ${rate.length} figures for ${blocks.length + 1} blocks.`, 'rate')]
    : [],
);
