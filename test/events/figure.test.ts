import fc from 'fast-check';
import { addDays, daysInMonth, isDay } from '../../events/values/calendar';
import { canonicalJson } from '../../events/values/canonical-json';
import {
  addFigures,
  countDecimals,
  Exact,
  readFigure,
  sameFigure,
  subtractFigures,
  toFigure,
  toMoney,
} from '../../events/values/figure';

test.each([
  ['8.00', '8.00'],
  ['$8.00', '8.00'],
  ['$ 13.00', '13.00'],
  ['($0.02738)', '-0.02738'],
  ['$(0.02738)', '-0.02738'],
  ['(0.1)', '-0.1'],
  ['-$1,270.53', '-1270.53'],
  ['−.5', '-0.5'],
  ['($0.00000)', '0.00000'],
  ['007.10', '7.10'],
  ['0.12345678901234567891', '0.12345678901234567891'],
])('%s is read as %s', (typed, figure) => expect(readFigure(typed)).toBe(figure));

test.each([
  '',
  '.',
  '$',
  '1e3',
  '0x10',
  'NaN',
  '1,23',
  '0,500',
  '(-1)',
  '--1',
  '1.2.3',
  '0.123456789012345678901',
  '$0.xxxxx',
])('%j is no figure', (typed) => expect(readFigure(typed)).toBeUndefined());

test('a sum has the decimals of its longest part, and is unknown if a part is', () => {
  expect(addFigures(['0.1', '0.20000', '-0.3'])).toBe('0.00000');
  expect(addFigures(['999999999999999', '0.00000000000000000001'])).toBe('999999999999999.00000000000000000001');
  expect(addFigures(['1', 'unknown'])).toBe('unknown');
});

test('money rounds halves away from zero and has no negative zero', () => {
  expect(['1.005', '-1.005', '-0.004'].map((value) => toMoney(new Exact(value)))).toEqual(['1.01', '-1.01', '0.00']);
});

test('dates are real calendar dates', () => {
  expect(['2024-02-29', '2023-02-29', '2024-2-9', '2024-13-01', '0001-01-01'].map(isDay)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect([addDays('2024-02-28', 2), daysInMonth('2100-02-10')]).toEqual(['2024-03-01', 28]);
});

test('canonical JSON sorts keys as text, also those that look like numbers', () => {
  expect(canonicalJson({ b: [1, { 27: 'x', 4: 'y', '03': null }], a: 'é"', c: undefined })).toBe(
    '{"a":"é\\"","b":[1,{"03":null,"27":"x","4":"y"}]}',
  );
});

test('sums, differences and equality are those of decimal.js', () => {
  const figure = fc.oneof(
    ...[/^-?\d{1,15}(\.\d{1,20})?$/, /^-?[01](\.[01]{1,2})?$/].map((it) => fc.stringMatching(it)),
  );
  const property = fc.property(figure, figure, (a, b) => {
    const decimals = Math.max(countDecimals(a), countDecimals(b));
    expect(addFigures([a, b])).toBe(toFigure(new Exact(a).plus(b), decimals));
    expect(subtractFigures(a, b)).toBe(toFigure(new Exact(a).minus(b), decimals));
    expect(sameFigure(a, b)).toBe(new Exact(a).eq(b));
  });
  fc.assert(property, { seed: 17, numRuns: 1000 });
});
