import type { Day } from '../values/calendar';
import type { Figure } from '../values/figure';
import { listOf, mapOf } from '../values/forms/collections';
import { amount, day, id, oneOf, orUnknown, text } from '../values/forms/scalars';
import { Optional, Required, shape } from '../values/forms/shape';

class Item {
  @Required(text, 'What the tariff calls it.') name!: string;
  @Required(orUnknown(amount), 'Dollars each.') amount!: Figure;
  @Optional(oneOf('a frequency', ['monthly', 'once']), 'By default, monthly.', 'monthly')
  billed!: 'monthly' | 'once';
  @Optional(day, 'Only for equipment installed before this day.') 'installed-before'?: Day;
}

export class ItemsRule {
  @Required(mapOf(id, shape(Item)), 'Rentals and services, by id.') items!: Readonly<Record<string, Item>>;
}

const factors = listOf(amount, { least: 1, most: 100 });

export class FacilityRule {
  @Required(factors, "The percentage of a facility's cost that each year recovers.") factors!: readonly Figure[];
  @Optional(factors, 'The same, with bonus depreciation.') 'bonus-factors'?: readonly Figure[];
  @Optional(amount, 'Dollars a year.') administration?: Figure;
}
