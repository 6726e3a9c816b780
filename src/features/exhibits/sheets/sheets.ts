import type { Day } from '../../../../events/values/calendar';
import { UNKNOWN } from '../../../../events/values/figure';
import { nounFor } from '../../../../events/values/text';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Block, MarginLine, Paper, Section } from '../../../platform/docx/paper';
import type { Case } from '../case';
import { listed, longDate, sheetName } from '../words';
import { LEGEND, Pen } from './marks';
import { adjustmentTable, billingTable, componentTables } from './rate-tables';
import { hasContent, type RevisedSheet } from './revised';
import { ruleTable } from './rule-tables';
import type { Version } from './versions';

function cancelledBy({ number, revision }: RevisedSheet, back = 1): string | null {
  return revision === UNKNOWN || revision < back ? null : sheetName({ number, revision: revision - back });
}

function footerOf({ header }: Case, day: Day): MarginLine[] {
  return [
    [`Issued ${longDate(header.issued)}`, 'Effective with service on'],
    [`Advice No. ${header.filing}`, `and after ${longDate(day)}`],
  ];
}

function sheetOf(it: Case, pen: Pen, sheet: RevisedSheet): Section {
  const { number, revision, title, billing, components, rules, earlier } = sheet;
  const writing = { it, pen, isOriginal: revision === 0 };
  const name = pen
    .value({ before: cancelledBy(sheet), after: sheetName(sheet) })
    .map((span) => ({ ...span, bold: true }));
  const cancels = pen.value({ before: cancelledBy(sheet, 2), after: cancelledBy(sheet) }, (each) => `Cancels ${each}`);
  return {
    header: [
      [[{ text: it.utility, bold: true }], name],
      ['', cancels],
    ],
    footer: footerOf(it, sheet.day),
    blocks: [
      { title: `Sheet ${number}${title ? `: ${title}` : ''}` },
      ...[...groupBy(billing, ({ code }) => code).values()].flatMap((versions) => billingTable(writing, versions)),
      ...componentTables(writing, components),
      ...rules.flatMap((dated) => ruleTable(writing, dated, revision === 0 || earlier !== undefined)),
    ],
  };
}

function coverOf(it: Case, title: string, sheets: readonly RevisedSheet[]): Section {
  const { header, utility, day } = it;
  const each = sheets.filter((sheet, at) => sheet.number !== sheets[at - 1]?.number);
  const rows = each.map((sheet) => ({
    cells: [
      sheetName(sheet) + (hasContent(sheet) ? '' : ' *'),
      sheet.title ?? '',
      cancelledBy(sheet)?.replace(/ (of )?Sheet .*/, '') ?? '',
    ],
  }));
  const blocks: Block[] = [
    { title },
    {
      paragraph: [
        header.title,
        ...(header.dockets.length > 0 ? [`${nounFor(header.dockets.length, 'Docket')} ${listed(header.dockets)}`] : []),
      ].join('\n'),
    },
    { note: LEGEND },
    {
      columns: [
        { title: 'Sheet', width: 3 },
        { title: 'Title', width: 4 },
        { title: 'Cancels', width: 1.7 },
      ],
      rows,
    },
    ...(each.every(hasContent)
      ? []
      : [{ note: '* Not reproduced here, since none of its rates or terms are on record.' }]),
  ];
  return { header: [[[{ text: utility, bold: true }]]], footer: footerOf(it, day), blocks };
}

/** For each class's usual options. The other adjustments are on their own sheets. */
function adjustmentsOf(it: Case, pen: Pen, versions: readonly Version[]): Section[] {
  const usual = [...groupBy(versions, ({ code, charge }) => `${code} ${charge.charge}`).values()].flatMap((all) =>
    all.filter(({ when }) => when === all[0]?.when),
  );
  const tables = usual.flatMap((version) => adjustmentTable({ it, pen, isOriginal: false }, version));
  if (tables.length === 0) return [];
  const header: MarginLine[] = [[[{ text: it.utility, bold: true }], 'Table of adjustments']];
  return [{ header, footer: footerOf(it, it.day), blocks: [{ title: 'Table of adjustments' }, ...tables] }];
}

/** The revised sheets. With `tracks`, accepting every change gives the clean ones. */
export function sheetsOf(
  it: Case,
  sheets: readonly RevisedSheet[],
  versions: readonly Version[],
  tracks: boolean,
): Paper {
  const pen = new Pen(tracks);
  const title = `Tariff sheets of Advice No. ${it.header.filing}`;
  const hasRates = sheets.some(({ billing, components }) => billing.length + components.length > 0);
  const sections = [
    coverOf(it, title, sheets),
    ...sheets.filter(hasContent).map((sheet) => sheetOf(it, pen, sheet)),
    ...(hasRates ? adjustmentsOf(it, pen, versions) : []),
  ];
  return { title, author: it.utility, day: it.header.issued, numbered: true, sections };
}
