import fc from 'fast-check';
import writeXlsxFile from 'write-excel-file/node';
import { dayNumber } from '../../../events/values/calendar';
import { readCellDay } from '../../../src/tables/cell-day';
import { type DecimalMark, readCellFigure } from '../../../src/tables/cell-figure';
import { rowsFrom } from '../../../src/tables/rows';
import { CellReader, NO_DAY, NOT_SCALED } from '../../../src/features/usage/cell-reader';
import { cellsOf, lines, rebillRows } from '../rebill/support';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';

let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));
const read = (content, options = {}) => rebillRows(ledger, content, options);

const HEADER = 'class,from,to,therms,billed';
const ROWS = ['R,2022-01-02,2022-02-01,1234.5,1121.05', 'R,2022-02-01,2022-03-13,10,19.00'];
const CLEAN = lines(HEADER, ...ROWS);
const withDates = (...dates) =>
  lines(HEADER, `R,${dates[0]},${dates[1]},1234.5,1121.05`, `R,${dates[1]},${dates[2]},10,19.00`);
const noted = lines(`${HEADER},note`, ...ROWS.map((row) => `${row},Café`));
const workbook = () =>
  writeXlsxFile(
    [
      ['Bills for 2022'],
      HEADER.split(','),
      ['R', new Date('2022-01-02'), new Date('2022-02-01'), 1234.5, 1121.05],
      ['R', new Date('2022-02-01'), new Date('2022-03-13'), 10, 19],
    ],
    { dateFormat: 'mm/dd/yyyy' },
  ).toBuffer();

test.each<[string, string | Buffer | typeof workbook]>([
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['bars', CLEAN.replaceAll(',', ' | ')],
  ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',').replace('1234', '1.234')],
  ['a sep= line', `sep=;\n${CLEAN.replaceAll(',', ';')}`],
  ['CRLF and a byte-order mark', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['CR, and no last line end', CLEAN.trim().replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${noted}`, 'utf16le')],
  ['UTF-16, big-endian with no mark', Buffer.from(noted, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(noted, 'latin1')],
  ['quotes everywhere', CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ['other titles', lines('Rate Schedule,From Date,TO_DATE,Usage (Therms),Amount Billed ($)', ...ROWS)],
  ['title rows and blank rows', lines('Gas bills', 'Printed, today', '', HEADER, ROWS[0], ',,,,', '', ROWS[1], '')],
  [
    'units, a repeated header and a total',
    lines(HEADER, ',,,(therms),($)', ROWS[0], HEADER, ROWS[1], 'Total,,,1244.5,1140.05'),
  ],
  ['dollars and thousands', CLEAN.replace('1234.5,1121.05', '"1,234.5","$1,121.05"').replace('19.00', '$19')],
  [
    'columns of other things, under titles that we know',
    lines(`${HEADER},date,unit`, ...ROWS.map((row) => `${row},4/5/2022,Apt 2`)),
  ],
  ['a class in lower case', CLEAN.replaceAll('R,', ' r ,')],
  ['US dates', withDates('1/2/2022', '2/1/2022', '3/13/2022')],
  ['day-first dates', withDates('02.01.22', '01.02.22', '13.03.22')],
  ['spelled-out dates', withDates('"January 2, 2022"', '1-Feb-22', '13th March 2022')],
  ['times of day', withDates('2022-01-02T00:00:00Z', '2022-02-01 09:30', '2022-03-13T23:59:59-08:00')],
  ["a spreadsheet's day numbers", withDates(44_563, 44_593, 44_633)],
  ['a workbook', workbook],
])('reads the same with %s', async (_, content) => {
  const { rows, summary } = await read(typeof content === 'function' ? await content() : content);
  expect(cellsOf(rows, 'from', 'to', 'therms', 'total', 'difference')).toEqual([
    '2022-01-02 2022-02-01 1234.5 1121.05 0.00',
    '2022-02-01 2022-03-13 10 19.00 0.00',
  ]);
  expect(summary).toMatchObject({ rows: 2, errors: 0, therms: '1244.5', total: '1140.05' });
});

describe('an ambiguous file names the setting that settles it', () => {
  test.each([
    [
      'class,from,to,therms\nR,1/2/2022,2/3/2022,10',
      'dateOrder',
      { dateOrder: 'day-first' },
      '2022-02-01 2022-03-02 10',
    ],
    [
      'class,start date,end date,therms\nR,2022-02-01,2022-02-28,10',
      'dates',
      { dates: 'service' },
      '2022-01-31 2022-02-28 10',
    ],
    ['class,from,to,usage\nR,2022-02-01,2022-02-28,10', 'unit', { unit: 'dth' }, '2022-02-01 2022-02-28 100'],
    [
      'class,from,to,mcf\nR,2022-02-01,2022-02-28,10',
      'thermFactor',
      { thermFactor: '1.02' },
      '2022-02-01 2022-02-28 102',
    ],
    [
      'class;from;to;therms\nR;2022-02-01;2022-02-28;1.234',
      'decimal',
      { decimal: 'comma' },
      '2022-02-01 2022-02-28 1234',
    ],
    ['from,to,therms\n2022-02-01,2022-02-28,10', 'class', { class: 'R' }, '2022-02-01 2022-02-28 10'],
  ])('%j needs %s', async (content, field, options, expected) => {
    expect((await refusalOf(read(content))).message).toContain(`Give ${field}`);
    expect(cellsOf((await read(content, options)).rows, 'from', 'to', 'therms')).toEqual([expected]);
  });

  test.each([
    ['read', '2022-02-28', '2022-02-01'],
    ['service', '2022-03-01', '2022-01-31'],
  ])('unless its neighbouring rows show %s dates', async (_, secondStart, firstRead) => {
    const file = lines(
      'class,start date,end date,therms',
      'R,2022-02-01,2022-02-28,1',
      `R,${secondStart},2022-03-31,1`,
    );
    expect(cellsOf((await read(file)).rows, 'from')).toEqual([firstRead, '2022-02-28']);
  });

  test('or a cell far down shows the order', async () => {
    const file = lines(HEADER, ...Array(20_000).fill('R,1/2/2022,2/3/2022,10,'), 'R,1/2/2022,13/3/2022,10,');
    expect(cellsOf((await read(file)).rows.slice(0, 1), 'from', 'to')).toEqual(['2022-02-01 2022-03-02']);
  });
});

describe('the quick readers give what the general ones do', () => {
  const rowsOf = (texts) => rowsFrom(texts.map((text) => ({ line: 1, cells: [text] })));

  test.each(
    [',', ';', '\t', undefined].flatMap((separator) => [undefined, 'point', 'comma'].map((mark) => [separator, mark])),
  )('figures between %j, with the mark %s', (separator, mark: DecimalMark) => {
    const piece = fc.constantFrom('0', '1', '25', '000', '375', ',', ',', '.', '.', '$', '-', ',125', '.500');
    const texts = fc.sample(fc.string({ unit: piece, minLength: 1, maxLength: 6 }), { seed: 3, numRuns: 3000 });
    const [rows, cells] = [rowsOf(texts), new CellReader(undefined, mark, separator)];
    const quick = texts.map((text, row) => {
      const digits = cells.scaled(rows, row, 0);
      return digits === NOT_SCALED ? text : `${text} ${digits} ${cells.decimals}`;
    });
    const general = texts.map((text) => {
      const figure = readCellFigure(text, mark, separator);
      if (typeof figure !== 'string' || figure.startsWith('-')) return text;
      return `${text} ${Number(figure.replace('.', ''))} ${figure.split('.')[1]?.length ?? 0}`;
    });
    // A long figure may be left to decimal.js.
    expect(quick.filter((found, at) => found !== general[at] && !(found === texts[at] && found.length > 15))).toEqual(
      [],
    );
  });

  test('dates, though many share a slot', () => {
    const part = (most) => fc.noBias(fc.integer({ min: 0, max: most }));
    const date = fc.tuple(part(120), part(13), part(32), part(2)).map(([year, month, day, form]) => {
      const two = (number) => String(number).padStart(2, '0');
      return [
        `${1950 + year}-${two(month)}-${two(day)}`,
        `${month}/${day}/${1950 + year}`,
        `${month}/${day}/${two(year)}`,
      ][form];
    });
    const once = fc.sample(date, { seed: 3, numRuns: 6000 });
    const texts = [...once, ...once];
    const [rows, cells] = [rowsOf(texts), new CellReader('month-first', undefined, ',')];
    const general = texts.map((text) => readCellDay(text, 'month-first'));
    expect(texts.map((_, row) => cells.day(rows, row, 0))).toEqual(
      general.map((day) => (typeof day === 'string' ? dayNumber(day) : NO_DAY)),
    );
  });
});
