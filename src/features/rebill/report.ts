import { addFigures } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import { type Blocks, lines, notes, paragraph, type Report, report, section, table } from '../../reports/report';
import { counted, day, figure, money, type Text, text } from '../../reports/text';
import { countedWarnings, howItWasRead } from '../../reports/usage-file';
import type { RebillSummary } from './summary';

function examples(heading: Text, shown: readonly Text[], all: number): Blocks {
  const more = all > shown.length && text`and ${figure(String(all - shown.length))} more in the output`;
  return all > 0 && section(heading, lines([...shown, more]));
}

/** What each warning means for the sum of the bills. */
const LEFT_OUT: Readonly<Record<string, string>> = {
  stale: 'estimated',
  partial: 'in part',
  'not-on-record': 'before unrecorded charges',
  'credit-not-applied': 'before credits',
  'weather-not-applied': 'in normal weather',
};

function classesTable({ classes, rows, errors, unit, total, before, warnings }: RebillSummary): Blocks {
  const leftOut = Object.keys(LEFT_OUT).flatMap((code) =>
    warnings.some((it) => it.code === code) ? LEFT_OUT[code] : [],
  );
  const sum = (cell: Text): Text => (classes.length > 1 ? cell : undefined);
  const usage = classes.length > 1 && figure(addFigures(classes.map(({ therms }) => therms)));
  return table({
    label: 'Classes',
    heading: [errors > 0 ? 'Totals of the rows billed' : 'Totals', ...leftOut].join(', '),
    rows: classes,
    columns: [
      { title: 'Class', cell: (each) => each.class },
      { title: 'Bills', cell: (each) => figure(String(each.rows)), total: sum(figure(String(rows - errors))) },
      { title: UNITS[unit].many, cell: (each) => figure(each.therms), total: sum(usage) },
      { title: 'Total', cell: (each) => money(each.total), total: money(total) },
      before && { title: 'Before', cell: (each) => money(each.totalBefore), total: sum(money(before.total)) },
      before && { title: 'Refund', cell: (each) => money(each.refund), total: sum(money(before.refund)) },
    ],
  });
}

function verdictsTable({ matching, overBilled, underBilled, unsure }: NonNullable<RebillSummary['billed']>): Blocks {
  return table<{ verdict: string; rows: number; amount?: string }>({
    label: 'Billed amounts',
    rows: [
      { verdict: 'matches', rows: matching },
      { verdict: 'over-billed', ...overBilled },
      { verdict: 'under-billed', ...underBilled },
      ...(unsure.rows > 0 ? [{ verdict: 'unsure', ...unsure }] : []),
    ],
    columns: [
      { title: 'Billed amount', cell: ({ verdict }) => verdict },
      { title: 'Bills', cell: ({ rows }) => figure(String(rows)) },
      { title: 'Billed less total', cell: ({ amount }) => amount && money(amount) },
    ],
  });
}

function refundInWords(before: NonNullable<RebillSummary['before']>): Text {
  const { position, knownOn, certainty, refund, rowsChanged } = before;
  const view = text`position ${position}${knownOn && text`, as known on ${day(knownOn)}`}; ${certainty ?? 'no bills'}`;
  const owed = refund.startsWith('-')
    ? text`${money(refund.slice(1))} more is due`
    : text`the refund is ${money(refund)}`;
  return text`Against the earlier view (${view}), ${owed}, from ${counted(rowsChanged, 'changed bill')}.`;
}

export function rebillReport(summary: RebillSummary): Report {
  const { rows, errors, therms, billed, before, gaps, overlaps } = summary;
  const warnings = countedWarnings(summary.warnings);
  const breaks = summary.firstBreaks.map(({ line, account, kind, firstDay, lastDay }) => {
    const days = text`${day(firstDay)} to ${day(lastDay)} ${kind === 'gap' ? 'is not billed' : 'is billed twice'}`;
    return text`line ${line}: ${account !== null && `${account}: `}${days}`;
  });
  const failures = summary.firstErrors.map(({ line, error }) => `line ${line}: ${error}`);
  const blocks = [
    paragraph(
      text`${counted(rows, 'row')} and ${figure(therms)} ${UNITS[summary.unit].many}: ${figure(String(rows - errors))} billed, ${counted(errors, 'error')}`,
    ),
    classesTable(summary),
    billed && verdictsTable(billed),
    paragraph(
      Boolean(billed?.unsure.rows) &&
        'An unsure amount differs from a total that is in doubt, or may hold taxes that are not on record. A review can tell taxes from errors.',
    ),
    before && paragraph(refundInWords(before)),
    examples('Errors:', failures, errors),
    examples(text`${counted(gaps, 'gap')} and ${counted(overlaps, 'overlap')}:`, breaks, gaps + overlaps),
    notes(warnings),
    lines(howItWasRead(summary)),
  ];
  return {
    ...report({ ...summary, certainty: undefined, warnings }, blocks),
    hasFindings:
      errors > 0 || before?.certainty === 'stale' || summary.warnings.some(({ code }) => code === 'not-in-postings'),
  };
}
