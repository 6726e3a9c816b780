import { PERS, ROLES } from '../../../../events/filings/kinds';
import type { BillNeeds } from '../../../features/overview/bill-needs';
import type { Classes, ClassOverview, CoveredSpan } from '../../../features/overview/classes';
import type { CitedBlock, CitedCharge, CitedRate, Period } from '../../../features/overview/periods';
import type { Timeline } from '../../../features/overview/timeline';
import { answer, options, sheet, warnings } from './common';
import { boolean, day, described, figure, listOf, named, object, oneOf, orNull, text, texts } from './schema';

const per = oneOf([...PERS, 'unknown']);
const certainty = named('Coverage', oneOf(['filed', 'reported', 'stale', 'missing']));

const billNeeds = named(
  'BillNeeds',
  object<BillNeeds>({
    charges: described(
      listOf(object<BillNeeds['charges'][number]>({ charge: text, per, known: boolean })),
      'One per `mddv` or `mhdv` needs that demand. One that is not `known` must be named in `without`.',
    ),
    weather: described(boolean, 'Whether degree days would adjust the bill.'),
    credits: described(
      listOf(object<BillNeeds['credits'][number]>({ id: text, known: boolean })),
      'The credits on earlier usage that fall on it.',
    ),
    monthEnd: boolean,
    facility: boolean,
    items: listOf(object<BillNeeds['items'][number]>({ id: text, name: text })),
    secondClasses: texts,
  }),
);

const rateClass = object<ClassOverview>({
  class: text,
  name: text,
  options: described(
    { type: 'object', additionalProperties: texts },
    'Option to its values; the first is the default.',
  ),
  coverage: listOf(object<CoveredSpan>({ from: day, to: orNull(day), certainty })),
  nearestFiled: described(orNull(day), '`on` if its rates are filed, or else the start of the nearest that are.'),
  bill: described(orNull(billNeeds), 'For a closing read on `on`. Null if the class has no rates then.'),
});

export const classes = named('Classes', object<Classes>({ ...answer, on: day, classes: listOf(rateClass) }));

const part = object<CitedRate>({ component: text, name: text, role: oneOf(ROLES), rate: figure, filing: text, sheet });
const block = object<CitedBlock>({ upTo: orNull(figure), rate: figure, components: listOf(part) });
const charge = object<CitedCharge>({ charge: text, per, blocks: listOf(block) });
const period = named('Period', object<Period>({ from: day, to: day, certainty, warnings, charges: listOf(charge) }));

export const timeline = named(
  'Timeline',
  object<Timeline>({ ...answer, class: text, name: text, options, from: day, to: day, periods: listOf(period) }),
);
