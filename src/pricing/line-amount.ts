import { Formula, type Reading } from './formula/formula';
import type { BillLine } from './line';

/** A line's amount, rounded once, to cents. `describe` gives the rest of the line, or nothing for one that is not shown. */
export function lineAmount(
  quantity: Formula,
  rate: Formula,
  describe: (reading: Reading) => Omit<BillLine, 'quantity' | 'amount'> | undefined,
): Formula {
  const a = quantity.times(rate).rounded(2);
  const whole = (reading: Reading): BillLine | undefined => {
    const line = describe(reading);
    if (!line) return undefined;
    const { charge, block, firstDay, lastDay, per, calculation, sources } = line;
    const [counted, amount] = [reading.value(quantity).toFixed(6), reading.value(a).toFixed(2)];
    return {
      class: line.class,
      charge,
      block,
      firstDay,
      lastDay,
      per,
      quantity: counted,
      rate: line.rate,
      amount,
      calculation,
      sources,
    };
  };
  return new Formula({ op: 'line', a, describe: whole }, [a]);
}
