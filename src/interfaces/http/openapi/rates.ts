import { PERS, ROLES } from '../../../../events/filings/kinds';
import type { HistoryEntry } from '../../../../projections/timeline/history';
import type { Cause, RateChangeEntry } from '../../../../projections/timeline/rate-changes';
import type {
  Alternative,
  BlockRate,
  ChargeRates,
  ClassRates,
  ComponentRate,
} from '../../../../projections/timeline/rate-table';
import type { RuleInForce, Term } from '../../../../projections/timeline/terms';
import type { BillChange, BillPart } from '../../../pricing/comparison/bill-change';
import type { ExplainedChange } from '../../../features/rates/diff';
import type { ChangePart } from '../../../pricing/comparison/parts';
import type { Diff, History, Rates } from '../../../features/rates/rates.service';
import type { Terms } from '../../../features/rates/terms.service';
import { answer, assurance, certainty, kind, options, paged, sheet, source } from './common';
import { day, described, figure, integer, listOf, named, object, oneOf, orNull, refTo, text, texts } from './schema';

const per = oneOf([...PERS, 'unknown']);

const componentRate = named(
  'ComponentRate',
  object<ComponentRate>({
    component: text,
    name: text,
    role: oneOf(ROLES),
    rate: figure,
    ...source,
    includes: described(listOf(refTo('ComponentRate')), 'Amounts that are already inside this one.'),
  }),
);

const block = object<BlockRate>({ upTo: orNull(figure), rate: figure, components: listOf(componentRate) });
const chargeRates = named('ChargeRates', object<ChargeRates>({ charge: text, per, blocks: listOf(block) }));

const alternative = object<Alternative>({
  option: text,
  value: text,
  charges: listOf(object<Alternative['charges'][number]>({ charge: text, per, rates: listOf(figure) })),
  without: texts,
});

const classRates = named(
  'ClassRates',
  object<ClassRates>({
    class: text,
    name: text,
    ...assurance,
    options,
    charges: listOf(chargeRates),
    alternatives: described(listOf(alternative), 'What another value of one option would change.'),
  }),
);

export const rates = named(
  'Rates',
  object<Rates>({ ...answer, on: day, knownOn: orNull(day), certainty, classes: listOf(classRates) }),
);

const sides = { before: orNull(figure), after: orNull(figure) };
const how = oneOf(['set', 'expired', 'season', 'restated']);
const cause = named(
  'Cause',
  object<Cause>({ component: text, kind, filing: text, sheet, how, ...sides, change: figure }),
);

export const change = {
  on: day,
  charge: text,
  block: integer,
  ...sides,
  change: figure,
  upTo: described(object<NonNullable<RateChangeEntry['upTo']>>(sides), "Only where the block's upper bound moves."),
  causes: listOf(cause),
};

export const history = named(
  'History',
  object<History & typeof paged>(
    {
      ...answer,
      class: text,
      from: orNull(day),
      to: day,
      ...assurance,
      changes: listOf(object<HistoryEntry>({ ...change, certainty }, ['upTo'])),
      ...paged,
    },
    ['next'],
  ),
);

const part = {
  component: orNull(text),
  name: text,
  kind: orNull(kind),
  filing: orNull(text),
  sheet,
  change: figure,
  unsplit: described(orNull(oneOf(['unitemized', 'unknown', 'rounding'])), 'Why it cannot be split by component.'),
  covers: texts,
};

const billChange = object<BillChange>({
  therms: figure,
  before: figure,
  after: figure,
  change: figure,
  parts: listOf(object<BillPart>({ charge: orNull(text), ...part })),
});

export const diff = named(
  'Diff',
  object<Diff>({
    ...answer,
    class: text,
    from: day,
    to: day,
    proposals: texts,
    ...assurance,
    changes: listOf(object<ExplainedChange>({ ...change, parts: listOf(object<ChangePart>(part)) }, ['upTo'])),
    bill: described(orNull(billChange), 'Null unless `therms` is given.'),
  }),
);

const applies = {
  id: text,
  classes: described(orNull(texts), 'Null for the whole book.'),
  when: orNull(options),
  months: orNull(listOf(integer)),
  ...source,
};

export const terms = named(
  'Terms',
  object<Terms>({
    ...answer,
    on: day,
    knownOn: orNull(day),
    ...assurance,
    rules: listOf(object<RuleInForce>({ rule: text, with: { type: 'object' }, ...applies })),
    terms: listOf(object<Term>({ name: text, type: text, value: text, ...applies })),
  }),
);
