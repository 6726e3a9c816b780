import { UNKNOWN } from '../../../../events/values/figure';
import { joinWords, say, the, type Words } from '../../../../events/values/wording';
import { SUMS } from '../../../../projections/catalog/sums';
import type { Charge, Part } from '../../../../projections/timeline/charges';
import { everyTurningDay, optionScenarios } from '../../../../projections/timeline/scenarios';
import { filingId } from '../../../../projections/timeline/series';
import { type ChangeInClass, type Doubts } from './change-in-class';

/** The parts of other filings that are billed beside `part`, though one of the two is a sum that holds the other. */
function overlaps(made: ChangeInClass, part: Part, { parts }: Charge): [sum: Part, item: Part][] {
  const holds = (sum: Part, item: Part): boolean => {
    if (!SUMS.has(sum.component) || item.value === UNKNOWN) return false;
    const role = SUMS.get(sum.component);
    // A rider that is new cannot be inside an earlier sum of adjustments.
    if (role === 'adjustment' && item === part && !made.predecessor(item.component)) return false;
    return role === undefined || role === made.tariff.component(item.component).role;
  };
  return parts
    .filter((other) => !made.isOwn(other))
    .flatMap((other): [Part, Part][] =>
      holds(other, part) ? [[other, part]] : holds(part, other) ? [[part, other]] : [],
    );
}

/** The charge in each state that it takes while the part is in force: other elections keep their own components. */
function* whileInForce(made: ChangeInClass, part: Part): Generator<Charge> {
  const { tariff, code, timeline } = made;
  if (![...SUMS.keys()].some((name) => timeline.components.has(name))) return;
  const turns = SUMS.has(part.component) ? tariff.remember(`turns ${code}`, () => everyTurningDay(tariff, code)) : [];
  const scenarios = tariff.remember(`scenarios ${code} ${made.now.charge}`, () => optionScenarios(tariff, timeline));
  for (const day of [made.day, ...turns.filter((each) => each > made.day)]) {
    const states = scenarios
      .map((elected) => made.chargeOn(day, elected))
      .filter(({ parts }) => parts.some(({ dated }) => dated === part.dated));
    if (states.length === 0) return;
    yield* states;
  }
}

function describePart({ component, dated }: Part): Words {
  const conditions = Object.entries(dated.change.when ?? {}).map((condition) => condition.join('='));
  return say`${the.component(component)}${conditions.length > 0 ? ` (with ${conditions.join(' and ')})` : ''}`;
}

/** Items billed on top of a printed sum that already holds them. */
export function* stackedOnSum(made: ChangeInClass): Doubts {
  for (const part of made.parts.filter(({ dated, value }) => !dated.change.within && value !== UNKNOWN)) {
    for (const charge of whileInForce(made, part)) {
      const found = overlaps(made, part, charge);
      const [sum] = found[0] ?? [];
      if (!sum) continue;
      const items = joinWords(found.map(([, item]) => describePart(item)));
      const message = say`${items} would be billed on top of ${the.component(sum.component)}, a sum from filing ${filingId(sum.dated)} that may already hold it. Start the charge afresh with ${the.key('restates')}, or mark an item ${the.key('within')} the sum.`;
      yield ['stacked-on-total', message];
      break;
    }
  }
}
