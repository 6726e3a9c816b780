import { count, oneOf } from '../values/forms/scalars';
import { Optional } from '../values/forms/shape';

/** How a tariff counts days and rounds usage, where it differs from the usual. */
export class BillingRule {
  @Optional(count(0, 20), "The usage is rounded to these decimals, once it is in the book's unit.")
  'usage-decimals'?: number;
  @Optional(count(0, 20), "Each run's part of the usage is rounded to these decimals, and the last takes the rest.")
  'split-decimals'?: number;
  @Optional(
    oneOf('a way to count days', ['to-closing-read', 'from-opening-read']),
    "Which read's day is a day of service; by default the closing read's.",
  )
  'service-days'?: 'to-closing-read' | 'from-opening-read';
  @Optional(
    oneOf('a way to choose rates', ['service-day', 'closing-read']),
    'The day whose rates apply; by default each day of service has its own.',
  )
  'rates-by'?: 'service-day' | 'closing-read';
}
