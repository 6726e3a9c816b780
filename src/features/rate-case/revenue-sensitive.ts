import { Exact, type Figure } from '../../../events/values/figure';
import { fault, type Form } from '../../../events/values/forms/form';
import { percentage } from '../../../events/values/forms/inputs';

/** The percent of revenue that goes in fees and taxes. A figure such as 0.02784 is a fraction that was meant as 2.784. */
export const revenueSensitive: Form = {
  ...percentage,
  label: 'Revenue-sensitive (%)',
  hint: '0 for none',
  wanted: 'a percentage such as 2.784, from 0.1 to below 100, or 0 for none',
  faults(value) {
    if (percentage.faults(value).length > 0) return percentage.faults(value);
    const percent = new Exact(value as Figure);
    return percent.isZero() || percent.gte('0.1')
      ? []
      : [fault(`Looks like a fraction. As a percentage it is ${percent.times(100).toFixed()}.`)];
  },
};
