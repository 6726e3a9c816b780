import { LAST_DAY } from '../../../events/calendar';
import { type Charge, type Part } from '../../../projections/charges';
import { everyTurningDay } from '../../../projections/scenarios';
import { SUMS } from '../../../projections/sums';
import { chargeOf, filingOf, predecessor, type SlipCheck, type Step } from './step';

/** The parts of other filings that are billed beside `part`, though one of the two is a sum that holds the other. */
function overlaps(step: Step, part: Part, { parts }: Charge): [sum: Part, item: Part][] {
  const holds = (sum: Part, item: Part): boolean => {
    if (!SUMS.has(sum.component)) return false;
    const role = SUMS.get(sum.component);
    // A rider that is new cannot be inside an earlier sum of adjustments.
    if (role === 'adjustment' && item === part && !predecessor(step, item.component)) return false;
    return role === undefined || role === step.tariff.component(item.component).role;
  };
  return parts
    .filter(({ placed }) => placed.commit !== part.placed.commit)
    .flatMap((other): [Part, Part][] =>
      holds(other, part) ? [[other, part]] : holds(part, other) ? [[part, other]] : [],
    );
}

/** The charge on each day on which it may change while the part is in force. */
function* whileInForce(step: Step, part: Part): Generator<Charge> {
  yield step.now;
  if (!SUMS.has(part.component)) return;
  const { until = LAST_DAY } = part.placed.change;
  const days = step.tariff.remember(`turning days ${step.code}`, () => everyTurningDay(step.tariff, step.code));
  for (const day of days) {
    if (day <= step.day) continue;
    const charge = chargeOf(step, day);
    if (day > until || !charge.parts.some(({ placed }) => placed === part.placed)) return;
    yield charge;
  }
}

/** Items billed on top of a printed sum that already holds them. */
export const stackedOnSum: SlipCheck = (step) =>
  step.parts
    .filter(({ placed }) => placed.change.within === undefined)
    .flatMap((part) => {
      for (const charge of whileInForce(step, part)) {
        const found = overlaps(step, part, charge);
        const [sum] = found[0] ?? [];
        if (!sum) continue;
        const items = found.map(([, item]) => item.component).join(', ');
        const message =
          `${items} would be billed on top of ${sum.component}, a sum from filing ${filingOf(sum.placed)} that may already hold it. ` +
          'Start the charge afresh with `restates`, or mark an item `within` the sum.';
        return [['stacked-on-total', message]];
      }
      return [];
    });
