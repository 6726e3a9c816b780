import type { Figure } from '../values/figure';
import { months } from '../values/forms/collections';
import { amount, count, dayOfYear, figure, id, positive } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

export class WeatherRule {
  @Required(dayOfYear, "The season's first meter-read date, as MM-DD.") 'first-read'!: string;
  @Required(dayOfYear, "The season's last meter-read date, as MM-DD.") 'last-read'!: string;
  @Required(amount, 'Usage a heating degree day.') coefficient!: Figure;
  @Optional(positive, "A month's usage that weather doesn't move. With it, the adjustment takes the ratio form.")
  'base-load'?: Figure;
  @Optional(amount, 'The most that a bill moves, as an amount.') cap?: Figure;
  @Optional(amount, "The most that a bill moves, as a percentage of the charge's amount.") 'cap-percent'?: Figure;
  @Optional(figure, 'Degree days count from this mean temperature, in °F.') 'set-point'?: Figure;
  @Optional(id, 'The charge on usage that is adjusted. By default, `volumetric`.', 'volumetric') charge!: string;
  @Optional(amount, "By default, the sum of the charge's `margin` components.") margin?: Figure;
  @Optional(count(0, 20), 'The decimals of the adjustment a unit. By default, 5.', 5) decimals!: number;
}

export class DecouplingRule {
  @Required(amount, 'Therms a customer a year.') baseline!: Figure;
  @Required(amount, 'Therms a customer and heating degree day.') coefficient!: Figure;
  @Required(amount, 'Dollars a therm.') margin!: Figure;
  @Optional(figure, 'Degree days count from this mean temperature, in °F.') 'set-point'?: Figure;
  @Optional(months, 'The months that are normalized by degree days. With neither list, any may be.')
  'degree-day-months'?: readonly number[];
  @Optional(months, 'The months that are normalized by the weather adjustment that was billed.')
  'billed-weather-months'?: readonly number[];
}
