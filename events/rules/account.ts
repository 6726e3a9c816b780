import { Exact, type Figure } from '../values/figure';
import { fault, type Form } from '../values/forms/form';
import { labelled, percentage } from '../values/forms/inputs';
import { amount, count, figure, id, oneOf, orUnknown, orWord, positive, text } from '../values/forms/scalars';
import { Optional, Required } from '../values/forms/shape';

/** The balance of an account whose terms are renewed. */
export const CARRIED = 'carried';

const INTEREST_BASES = ['opening', 'average'] as const;
export type InterestBase = (typeof INTEREST_BASES)[number];

const share: Form = {
  ...percentage,
  faults: (value) =>
    amount.faults(value).length === 0 && new Exact(value as Figure).lte(100)
      ? []
      : [fault('Must be a percentage from 0 to 100.')],
};

/** A deferred balance that one component amortizes. Negative amounts are owed to customers. */
export class AccountRule {
  @Required(text, 'What the tariff calls the balance.') name!: string;
  @Required(id, 'The component whose rate amortizes it.') component!: string;
  @Required(
    orWord(CARRIED, orUnknown(figure)),
    'Dollars when the change starts, before any gross-up. `carried` goes on from the last terms.',
  )
  balance!: Figure;
  @Optional(figure, 'Dollars amortized a year, where the filing says.') yearly?: Figure;
  @Optional(labelled('Term in months', count(1, 1200)), 'The term in months, where the filing says.')
  'term-months'?: number;
  @Optional(positive, 'Revenue for each dollar of the balance.') 'gross-up'?: Figure;
  @Optional(
    figure,
    "The percent of the component's revenue that is its own, where accounts share one. By default, 100.",
  )
  portion?: Figure;
  @Optional(labelled('Interest (%)', orUnknown(percentage)), 'Percent a year. By default, none.') interest?: Figure;
  @Optional(oneOf('a base', INTEREST_BASES), "The month's balance that earns it. By default, `opening`.")
  'interest-on'?: InterestBase;
  @Optional(id, 'The component that recovers, in rates, the costs that are posted to the account.') tracks?: string;
  @Optional(share, 'The percent of those costs, less their recovery, that is deferred. By default, 100.')
  share?: Figure;
}
