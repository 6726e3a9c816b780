import { UNITS } from '../../../events/values/units';
import { mention, the } from '../../../events/values/wording';
import { aside, flatten, lines, paragraph, type Report, table } from '../../reports/report';
import { counted, day, joined, money, options, type Text, text } from '../../reports/text';
import type { Draft, DraftBill, DraftProblem } from './answer';

const MOST_BILLS = 60;

/** Of current and proposed rates, the proposal is the one filing that is printed. */
export function isComparison({ filings }: Draft): boolean {
  return filings.length === 2 && filings[1]?.data?.status === 'proposed';
}

function problemLine({ charge, place, reason, field }: DraftProblem): Text {
  return ['  ', joined([joined([charge, place]), reason], ': '), field && text` Add ${mention(field)}.`];
}

const typicalMonth = ({ usage, unit, on }: DraftBill): Text =>
  text`A month of ${usage} ${UNITS[unit].many} at the rates of ${day(on)}`;
const outcome = ({ total, label, refused }: DraftBill): Text => (total === null ? refused : label !== 'Total' && label);

/** The typical month's bills, for the page. */
export function draftBillsReport({ bills, currency }: Draft): Report {
  const [first] = bills;
  const columns = [
    { title: 'Class', cell: (bill: DraftBill) => bill.class },
    { title: 'Options', optional: true, cell: (bill: DraftBill) => options(bill.options) },
    { title: 'Bill', cell: ({ total }: DraftBill) => total !== null && money(total) },
    { title: 'Note', optional: true, fold: true, cell: outcome },
  ] as const;
  const blocks =
    first &&
    table({
      heading: 'Typical bills',
      note: typicalMonth(first),
      rows: bills,
      columns,
      long: 'shortened',
    });
  return { currency, blocks: flatten(blocks) };
}

function billLine(bill: DraftBill): Text {
  return [
    '  ',
    joined([bill.class, options(bill.options)]),
    ': ',
    joined([bill.total !== null && money(bill.total), outcome(bill)], '  '),
  ];
}

/** The filing file, or where the files went. Beside it stand the problems by class, and then the notes. */
export function draftReport(draft: Draft, { out }: { readonly out?: string }): Report {
  const { book, filing, effective, classes, problems, notes, filings, corrections, onRecord, bills, currency } = draft;
  const what =
    filings.length > 1
      ? text`${filings.length} filings of ${book}, effective ${filings[0]?.effective} to ${effective}`
      : text`${book} ${filing}, effective ${effective}`;
  const nothing = corrections.length + onRecord.length > 0 ? 'Nothing is new:' : 'Nothing could be drafted:';
  const drafted = filings.length > 0 ? text`Drafted ${what}: ${counted(classes.length, 'class')},` : nothing;
  const blocks = [
    out === undefined
      ? draft.text.split('\n\n').map((part) => lines(part.split('\n')))
      : paragraph(
          text`${counted(filings.length, 'filing')}${corrections.length > 0 && text` and ${counted(corrections.length, 'correction')}`} written to ${out}`,
        ),
    aside(text`${drafted} ${counted(problems.length, 'problem')}. Nothing is recorded.`),
    [...new Set(problems.map((problem) => problem.class))].map((code) =>
      [
        code === null ? 'Problems:' : `Class ${code}, left out:`,
        ...problems.filter((it) => it.class === code).map(problemLine),
      ].map(aside),
    ),
    onRecord.length > 0 && aside(text`On record already, and left out: ${counted(onRecord.length, 'date')}.`),
    corrections.length > 0 &&
      aside(
        out === undefined
          ? text`To have the figures that differ as corrections, give ${mention('out')}.`
          : text`To correct the record, give the folder ${out}/corrections to ${the.command('correct')}.`,
      ),
    bills[0] && [text`${typicalMonth(bills[0])}:`, ...bills.slice(0, MOST_BILLS).map(billLine)].map(aside),
    bills.length > MOST_BILLS && aside(`  and ${bills.length - MOST_BILLS} more, which the JSON has`),
    notes.map((note) => aside(`note: ${note}`)),
    out === undefined &&
      isComparison(draft) &&
      aside(text`note: Only the proposed rates are printed. With ${mention('out')}, the current ones are written too.`),
  ];
  return { currency, blocks: flatten(blocks), hasFindings: problems.length > 0 };
}
