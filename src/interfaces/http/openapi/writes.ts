import type { Decided, FilingOutcome, Recording } from '../../../features/filings/intake.service';
import type { PreviewedChange, PreviewedRule } from '../../../features/filings/preview';
import type { Slip } from '../../../features/filings/warnings';
import { options, warning } from './common';
import { change } from './rates';
import { findings, receipt, receipts, status } from './record';
import { boolean, day, described, figure, listOf, named, object, oneOf, orNull, text, texts } from './schema';

const otherwise = described(orNull(figure), 'The rate on that day as the ledger now has it.');
const previewed = object<PreviewedChange>({ book: text, class: text, options, ...change, otherwise }, ['upTo']);

const rule = object<PreviewedRule>({ rule: text, id: text, classes: orNull(texts), from: day, until: orNull(day) });

const written = {
  ...receipt,
  dryRun: boolean,
  warnings: listOf(named('Slip', object<Slip>({ ...warning, filing: text, classes: texts }))),
  changes: described(
    listOf(named('PreviewedChange', previewed)),
    'In a dry run: the steps that it would make or undo.',
  ),
  rules: described(listOf(rule), 'In a dry run: the rules that it sets.'),
  findings: described(findings, 'In a dry run: what the audit would report, and does not now.'),
};

const DRY_RUN_ONLY = ['changes', 'rules', 'findings'] as const;

const outcome = oneOf(['recorded', 'corrected', 'unchanged', 'superseded', 'kept']);
const filings = listOf(object<FilingOutcome>({ book: text, filing: text, outcome }));

export const recording = named('Recording', object<Recording>({ ...written, filings, receipts }, DRY_RUN_ONLY));
export const decided = named('Decided', object<Decided>({ ...written, filing: text, status }, DRY_RUN_ONLY));
