import type { Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { nounFor } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { MarginLine, Pages, Paper } from '../../../reports/docx/paper';
import { headline, lines, smallPrint, table } from '../../../reports/report';
import { day, strong, text } from '../../../reports/text';
import type { Subject } from '../subject';
import { listed, sheetName } from '../words';
import { LEGEND, tracked } from './marks';
import { adjustmentTable, billingTables, componentTables } from './rate-tables';
import { hasContent, type RevisedSheet } from './revised';
import { ruleTable } from './rule-tables';
import type { Version } from './versions';

/** The name of the revision that is this many before the sheet's own. */
function earlierName({ number, revision }: RevisedSheet, back = 1): string | null {
  return revision === UNKNOWN || revision < back ? null : sheetName({ number, revision: revision - back });
}

function footer({ header }: Subject, effective: Day): MarginLine[] {
  return [
    [text`Issued ${day(header.issued)}`, 'Effective with service on'],
    [`Advice No. ${header.filing}`, text`and after ${day(effective)}`],
  ];
}

function sheetPages(subject: Subject, sheet: RevisedSheet): Pages {
  const { number, title, rules } = sheet;
  const name = tracked({ before: earlierName(sheet), after: sheetName(sheet) });
  const cancels = tracked({ before: earlierName(sheet, 2), after: earlierName(sheet) }, (it) => `Cancels ${it}`);
  return {
    header: [
      [strong(subject.utility), strong(name)],
      [subject.standing.isInterim && 'Interim rates, subject to refund', cancels],
    ],
    footer: footer(subject, sheet.day),
    blocks: [
      headline(number === UNKNOWN ? title : [`Sheet ${number}`, title && `: ${title}`]),
      billingTables(subject, sheet),
      componentTables(sheet),
      rules.map((dated) => ruleTable(subject, sheet, dated)),
    ],
  };
}

function coverPage(subject: Subject, title: string, sheets: readonly RevisedSheet[]): Pages {
  const { dockets, title: purpose } = subject.header;
  const rows = sheets.filter((sheet, at) => sheet.number !== sheets[at - 1]?.number);
  const blocks = [
    headline(title),
    lines([purpose, dockets.length > 0 && `${nounFor(dockets.length, 'Docket')} ${listed(dockets)}`]),
    smallPrint(LEGEND),
    table({
      label: 'Sheets',
      rows,
      columns: [
        { title: 'Sheet', share: 3, cell: (sheet) => [sheetName(sheet), !hasContent(sheet) && ' *'] },
        { title: 'Title', share: 4, cell: (sheet) => sheet.title },
        { title: 'Cancels', share: 1.7, cell: (sheet) => earlierName(sheet)?.replace(/ (of )?Sheet .*/, '') },
      ],
    }),
    !rows.every(hasContent) && smallPrint('* Not reproduced here, since none of its rates or terms are on record.'),
  ];
  return { header: [[strong(subject.utility)]], footer: footer(subject, subject.day), blocks };
}

/** For each class's usual options. The other adjustments are on their own sheets. */
function adjustmentPages(subject: Subject, versions: readonly Version[]): Pages[] {
  const usual = [...groupBy(versions, ({ code, charge }) => `${code} ${charge.charge}`).values()].flatMap((all) =>
    all.filter(({ when }) => when === all[0]?.when),
  );
  const tables = usual.flatMap((version) => adjustmentTable(subject, version));
  if (tables.length === 0) return [];
  const title = 'Table of adjustments';
  const header: MarginLine[] = [[strong(subject.utility), title]];
  return [{ header, footer: footer(subject, subject.day), blocks: [headline(title), tables] }];
}

/** The revised sheets, with their changes. The clean sheets are these with every change accepted. */
export function tariffSheets(subject: Subject, sheets: readonly RevisedSheet[], versions: readonly Version[]): Paper {
  const { header, utility, voice } = subject;
  const title = `Tariff sheets of Advice No. ${header.filing}`;
  const hasRates = sheets.some(({ billing, components }) => billing.length + components.length > 0);
  const parts = [
    coverPage(subject, title, sheets),
    ...sheets.filter(hasContent).map((sheet) => sheetPages(subject, sheet)),
    ...(hasRates ? adjustmentPages(subject, versions) : []),
  ];
  return { title, author: utility, voice, parts };
}
