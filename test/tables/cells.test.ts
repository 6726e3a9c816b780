import { readBlank } from '../../src/tables/cell-blank';
import { orderOfMonths, readCellMonth, readMonth, startMeanings } from '../../src/tables/cell-month';
import { QUANTITY_UNIT, readGasUnit } from '../../src/tables/cell-unit';
import { hasWords } from '../../src/tables/header';
import { readTable } from '../../src/tables/read-table';

describe('a month', () => {
  it.each(['2021-07', '202107', '2021M07', '2021m7', '7.2021', '07/2021', 'Jul21', "Jul '21", 'July 2021', '2021 Jul'])(
    'is read from %s',
    (text) => expect(readMonth(text)).toBe('2021-07'),
  );

  it.each(['20217', '44378', '13.2021', 'Jux21', '2021', '7/1/2021'])('is not %s', (text) =>
    expect(readMonth(text)).toBeUndefined(),
  );

  it('starts a quarter', () => expect(startMeanings('2025 Q2')['day-first']).toBe('2025-04-01'));

  it('has one order of day and month for the whole column', () => {
    expect(orderOfMonths(['1/1/2021', '2/1/2021'])).toBe('month-first');
    expect(orderOfMonths(['1/2/2021', '1/3/2021'])).toBe('day-first');
    expect(orderOfMonths(['1/2/2021', '1/13/2021'])).toBe('month-first');
    expect(orderOfMonths(['1/2/2021', '3/1/2021'])).toBeUndefined();
    expect(readCellMonth('1/2/2021', undefined)).toMatchObject({ setting: 'dateOrder' });
  });
});

describe('a unit of gas', () => {
  it.each([
    ['Therms', 'therm', 0],
    ['kBtu (thousand Btu)', 'therm', -2],
    ['100 cu. ft.', 'ccf', 0],
    ['cubic feet', 'ccf', -2],
    ['MCF (million cubic feet)', 'mcf', 3],
    ['m³', 'm3', 0],
    ['MMBtu', 'dth', 0],
  ])('is read from %s', (text, unit, shift) => expect(readGasUnit(text)).toEqual({ unit, shift }));

  it.each(['MBtu', 'MDth', 'gallons', 'therms per day', ''])('is not %p', (text) =>
    expect(readGasUnit(text)).toBeUndefined(),
  );

  it('is found in a sentence', () =>
    expect(new RegExp(`\\b${QUANTITY_UNIT}\\b`).exec('first 4 thousand cubic feet a month')?.[0]).toBe(
      'thousand cubic feet',
    ));
});

it('tells the kinds of blank apart', () =>
  expect(['', '$ -', 'None', 'N/A', 'Not Available', '0', '#REF!'].map(readBlank)).toEqual([
    'empty',
    'nil',
    'nil',
    'unknown',
    'unknown',
    undefined,
    undefined,
  ]));

it('matches a title only when every word is accounted for', () =>
  expect(['Max Temp', 'daily_high', 'Record High', 'Temp'].map(hasWords(['max high'], 'temp daily'))).toEqual([
    true,
    true,
    false,
    false,
  ]));

describe('text that cannot be decoded', () => {
  const read = (...parts) => readTable(Buffer.concat(parts), { columns: { a: [] }, name: 'f.csv' });

  it('is named as no text', () => expect(read(Buffer.alloc(300, 1))).rejects.toThrow('is not text'));

  it('is named as mixed', () =>
    expect(
      read(Buffer.from('a\nCafé\n' + 'plain words\n'.repeat(30_000)), Buffer.from('Caf\xe9 x\n', 'latin1')),
    ).rejects.toThrow('another encoding further on'));
});

test.each(['utf8', 'latin1'] as const)(
  'a long file in %s may have its first accent far from its start',
  async (encoding) => {
    const plain = `${'plain words '.repeat(10)}\n`.repeat(3000);
    const bytes = Buffer.from(`a\n${plain}Café\n${plain}Señor\n`, encoding);
    const table = await readTable(bytes, { columns: { a: [] }, name: 'f.csv' });
    expect(table.rows.map((row) => row.text('a')).filter((text) => !text.startsWith('plain'))).toEqual([
      'Café',
      'Señor',
    ]);
  },
);
