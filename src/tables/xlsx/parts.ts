import { MAX_DECIMALS } from '../../../events/values/figure';

const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const FIRST_CUSTOM_FORMAT = 164;

export const worksheetPath = (at: number): string => `xl/worksheets/sheet${at + 1}.xml`;

/** Places in the list of styles. A figure's is `figure` plus its decimals, so that `8.00` shows as it was given. */
export const STYLES = { text: 1, title: 2, day: 3, figure: 4 } as const;

/** The styles of a worksheet that is laid out for reading. Its figures have commas, and each style has a bold copy. */
export const WORKED_STYLES = {
  heading: MAX_DECIMALS + 5,
  title: MAX_DECIMALS + 6,
  right: MAX_DECIMALS + 7,
  figure: MAX_DECIMALS + 8,
} as const;

const plain = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) => (0).toFixed(decimals));
const formats = ['yyyy\\-mm\\-dd', ...plain, ...plain.map((code) => `#,##${code}`)];
const style = (format: number, font = 0, alignment = ''): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"` +
  (alignment === '' ? '/>' : ` applyAlignment="1"><alignment ${alignment}/></xf>`);
const custom = formats.map((_, at) => FIRST_CUSTOM_FORMAT + at);
const styles = [
  ...[style(0), style(49), style(49, 1), ...custom.slice(0, -plain.length).map((format) => style(format))],
  ...[style(49, 2), style(49, 1, 'horizontal="center" wrapText="1"'), style(49, 0, 'horizontal="right"')],
  ...[0, 1].flatMap((font) => custom.slice(-plain.length).map((format) => style(format, font))),
];

function links(targets: readonly (readonly [type: string, target: string])[]): string {
  const list = targets.map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `${PROLOG}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join('')}</Relationships>`;
}

/** Repeats the row of titles on each printed page. */
function printedTitles(worksheets: readonly string[], row: number): string {
  const names = worksheets.map(
    (name, at) => `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">'${name}'!$${row}:$${row}</definedName>`,
  );
  return `<definedNames>${names.join('')}</definedNames>`;
}

/** Everything in a workbook but its worksheets. Their names are our own, and need no escaping. */
export const fixedParts = (worksheets: readonly string[], above = 0): Readonly<Record<string, string>> => ({
  '[Content_Types].xml': [
    `${PROLOG}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/>`,
    `<Override PartName="/xl/styles.xml" ContentType="${TYPES}.styles+xml"/>`,
    ...worksheets.map((_, at) => `<Override PartName="/${worksheetPath(at)}" ContentType="${TYPES}.worksheet+xml"/>`),
    '</Types>',
  ].join(''),
  '_rels/.rels': links([['officeDocument', 'xl/workbook.xml']]),
  'xl/workbook.xml': [
    `${PROLOG}<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><sheets>`,
    ...worksheets.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`),
    `</sheets>${above > 0 ? printedTitles(worksheets, above + 1) : ''}</workbook>`,
  ].join(''),
  'xl/_rels/workbook.xml.rels': links([
    ...worksheets.map((_, at) => ['worksheet', worksheetPath(at).slice('xl/'.length)] as const),
    ['styles', 'styles.xml'],
  ]),
  'xl/styles.xml': [
    `${PROLOG}<styleSheet xmlns="${MAIN}"><numFmts count="${formats.length}">`,
    ...formats.map((code, at) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + at}" formatCode="${code}"/>`),
    '</numFmts><fonts count="3"><font><sz val="11"/><name val="Calibri"/></font>',
    '<font><b/><sz val="11"/><name val="Calibri"/></font>',
    '<font><b/><sz val="14"/><name val="Calibri"/></font></fonts>',
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${styles.length}">${styles.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join(''),
});

/** The header stays in view while scrolling. A worksheet with lines `above` its header prints one page wide. */
export function worksheetStart(widths: readonly number[], above = 0): string {
  return [
    `${PROLOG}<worksheet xmlns="${MAIN}">${above > 0 ? '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>' : ''}`,
    '<sheetViews><sheetView workbookViewId="0">',
    `<pane ySplit="${above + 1}" topLeftCell="A${above + 2}" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`,
    ...widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`),
    '</cols><sheetData>',
  ].join('');
}

export function worksheetEnd(above = 0): string {
  return `</sheetData>${above > 0 ? '<pageSetup orientation="landscape" fitToHeight="0"/>' : ''}</worksheet>`;
}
