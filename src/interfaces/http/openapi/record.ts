import { VERDICTS } from '../../../../events/filings/kinds';
import type { Audit, Sheets } from '../../../features/audit/audit.service';
import type { Finding } from '../../../features/audit/finding';
import type { SheetInForce } from '../../../features/audit/sheets-in-force';
import type { Receipt } from '../../../platform/ledger/writer.service';
import type { FilingAnswer, Filings, FilingStep, FilingSummary } from '../../../features/log/filings.service';
import type { Log, LoggedEvent } from '../../../features/log/log.service';
import type { Verification, VerifyProblem } from '../../../features/log/verification';
import { answer, assurance, paged, revision, sheet } from './common';
import { boolean, day, described, figure, integer, listOf, named, object, oneOf, orNull, text, texts } from './schema';

type Paged = typeof paged;

const hash = named('Hash', { type: 'string', pattern: '^[0-9a-f]{64}$' });
const time = { type: 'string', format: 'date-time' };
export const status = named('Status', oneOf(['approved', 'proposed', 'suspended', 'withdrawn', 'rejected']));
export const receipt = { ...answer, head: hash };
export const receipts = listOf(named('Receipt', object<Receipt>(receipt)));

export const books = named('Books', object<{ books: unknown } & Paged>({ books: receipts, ...paged }, ['next']));

const step = object<FilingStep>({
  step: oneOf(['record', 'correct', ...VERDICTS]),
  date: orNull(day),
  order: orNull(text),
  effective: orNull(day),
  reason: orNull(text),
  firstEvent: integer,
  position: integer,
  recordedAt: time,
});

const summary = {
  filing: text,
  title: text,
  status,
  issued: day,
  effective: day,
  dockets: texts,
  orders: texts,
  changes: described(integer, 'How many it makes. Its events list them.'),
  history: listOf(named('FilingStep', step)),
};

export const filing = named('Filing', object<FilingAnswer>({ ...answer, ...summary }));
export const filings = named(
  'Filings',
  object<Filings & Paged>({ ...answer, filings: listOf(object<FilingSummary>(summary)), ...paged }, ['next']),
);

const event = object<LoggedEvent>({
  position: integer,
  type: text,
  version: integer,
  filing: text,
  recordedAt: time,
  hash,
  data: { type: 'object' },
});

export const events = named('Events', object<Log>({ ...answer, events: listOf(event), next: orNull(paged.next) }));

export const verification = named(
  'Verification',
  object<Verification>({
    ...receipt,
    ok: boolean,
    events: integer,
    headFoundAt: orNull(integer),
    problems: listOf(object<VerifyProblem>({ code: text, event: orNull(integer), message: text })),
  }),
);

const finding = object<Finding>(
  {
    code: text,
    severity: oneOf(['error', 'warning']),
    message: text,
    filing: text,
    sheet,
    class: text,
    charge: text,
    block: integer,
    component: text,
    classes: texts,
    from: day,
    until: orNull(day),
    amount: figure,
  },
  ['class', 'charge', 'block', 'component', 'classes', 'from', 'until', 'amount'],
);

export const findings = listOf(named('Finding', finding));

export const audit = named('Audit', object<Audit & Paged>({ ...answer, on: day, findings, ...paged }, ['next']));

const sheetInForce = object<SheetInForce>({
  number: text,
  revision,
  title: orNull(text),
  filing: text,
  effective: day,
  due: orNull(day),
  doubt: orNull(oneOf(['overdue', 'missing-revisions'])),
});

export const sheets = named(
  'Sheets',
  object<Sheets & Paged>({ ...answer, on: day, ...assurance, sheets: listOf(sheetInForce), ...paged }, ['next']),
);
