import { PERS } from '../../../../events/filings/kinds';
import type { Bill } from '../../../pricing/bill';
import type { Credit, Credits } from '../../../features/bills/credit.service';
import type { BillLine } from '../../../pricing/line';
import type { CreditLine } from '../../../pricing/mechanisms/credit';
import { BILL_TYPES } from '../../../pricing/plan';
import type { ClassSummary, Differences, RebillSummary } from '../../../features/rebill/summary';
import type { Break } from '../../../features/usage/continuity';
import { answer, assurance, certainty, options, sheet, source, warning } from './common';
import { day, described, figure, integer, listOf, named, object, oneOf, orNull, text, texts } from './schema';

const priced = { block: integer, quantity: figure, rate: figure, amount: figure, working: text };

const line = named(
  'BillLine',
  object<BillLine>({
    class: text,
    charge: text,
    firstDay: day,
    lastDay: day,
    per: oneOf([...PERS, 'each', 'dollar']),
    ...priced,
    sources: listOf(object<BillLine['sources'][number]>({ filing: text, sheet })),
  }),
);

const weather = object<NonNullable<Bill['weather']>>({
  hddNormal: figure,
  hddActual: figure,
  equivalentTherms: figure,
  uncapped: figure,
  adjustment: figure,
  deferred: figure,
  perTherm: figure,
  billed: figure,
  totalWithout: figure,
});

export const bill = named(
  'Bill',
  object<Bill>({
    ...answer,
    class: text,
    from: day,
    to: day,
    days: integer,
    therms: figure,
    billType: oneOf(BILL_TYPES),
    options,
    total: figure,
    ...assurance,
    lines: listOf(line),
    weather: described(orNull(weather), 'Null unless a weather adjustment was applied.'),
  }),
);

const credit = object<Credit>({
  credit: text,
  name: text,
  usageFrom: orNull(day),
  usageTo: orNull(day),
  blocks: listOf(object<Credit['blocks'][number]>({ upTo: orNull(figure), rate: figure })),
  lines: listOf(object<CreditLine>(priced)),
  amount: described(orNull(figure), 'Null where no usage was given.'),
  ...source,
});

export const credits = named(
  'Credits',
  object<Credits>({ ...answer, class: text, on: day, ...assurance, credits: listOf(credit), total: orNull(figure) }),
);

const differences = named('Differences', object<Differences>({ rows: integer, amount: figure }));

const classSummary = object<ClassSummary>({
  class: text,
  rows: integer,
  therms: figure,
  total: figure,
  totalBefore: orNull(figure),
  refund: orNull(figure),
});

const billed = object<NonNullable<RebillSummary['billed']>>({
  matching: integer,
  overBilled: differences,
  underBilled: differences,
  unsure: differences,
});

const before = object<NonNullable<RebillSummary['before']>>({
  position: integer,
  knownOn: orNull(day),
  certainty: orNull(certainty),
  total: figure,
  refund: figure,
  rowsChanged: integer,
});

const gapOrOverlap = object<Break>({
  line: integer,
  account: orNull(text),
  kind: oneOf(['gap', 'overlap']),
  firstDay: day,
  lastDay: day,
});

export const rebillSummary = named(
  'RebillSummary',
  object<RebillSummary>({
    ...answer,
    rows: integer,
    errors: integer,
    therms: figure,
    total: figure,
    certainty: orNull(certainty),
    warnings: listOf(object<RebillSummary['warnings'][number]>({ ...warning, rows: integer })),
    classes: listOf(classSummary),
    billed: described(orNull(billed), 'Null if the file has no billed amounts.'),
    before: described(orNull(before), 'The earlier view, if one was given.'),
    gaps: integer,
    overlaps: integer,
    firstBreaks: listOf(gapOrOverlap),
    firstErrors: listOf(object<RebillSummary['firstErrors'][number]>({ line: integer, error: text })),
    notes: described(texts, 'How the file was understood.'),
  }),
);
