import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { parse } from 'yaml';
import { filingSchema } from '../../events/filings/filing-schema';
import { parseFilingFile } from '../../src/features/filings/filing-file';
import { shippedTexts } from '../../src/features/filings/shipped';
import { filing, RATE_CASE, restate, rule, set } from '../support/filings';

const shipped = JSON.parse(readFileSync(join(__dirname, '../../filing.schema.json'), 'utf8'));
const bySchema = new Ajv({ strict: false }).compile(shipped);
const byValidator = (value) => parseFilingFile({ name: 'f', text: JSON.stringify(value) }).faults.length === 0;

test('the shipped schema is the one that the validator gives (npm run schema renews it)', () => {
  expect(shipped).toEqual(filingSchema());
});

test.each(shippedTexts())('$name passes, read as an editor reads it', ({ text }) => {
  bySchema(parse(text, { maxAliasCount: -1 }));
  expect(bySchema.errors).toBeNull();
});

const SAMPLE = {
  ...RATE_CASE,
  $schema: 'filing.schema.json',
  status: 'proposed',
  dockets: ['G 1'],
  sheets: [{ number: '1', revision: 2, title: 'Rates' }],
  printed: [{ class: 'R', charge: 'volumetric', total: '($0.90)', options: { city: 'avon' } }],
  changes: [
    set('base', ['0.3', 'unknown'], { per: 'therm', blocks: ['10'], months: [1, 2], when: { city: 'avon' } }),
    restate({ R: { base: '$8.00' } }, { basis: 'reported', reason: 'Quoted.' }),
    { kind: 'rider', basis: 'reported', charge: 'volumetric', component: 'fee', rates: { R: 0.1 }, within: 'base' },
    rule('surcharge', { name: 'Fee', percent: '3', charges: ['customer'] }, { id: 'fee', classes: ['R'] }),
    rule('weather', { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.1' }),
    rule('minimum', { amount: '5' }),
  ],
};

function pathsIn(value, path = []) {
  if (typeof value !== 'object') return [];
  return Object.keys(value).flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])]);
}

test('the schema and the validator agree on a filing with any one key dropped, misspelt or mistyped', () => {
  expect([bySchema(SAMPLE), byValidator(SAMPLE)]).toEqual([true, true]);
  const edits = [
    (parent, key) => (Array.isArray(parent) ? parent.splice(key, 1) : delete parent[key]),
    (parent, key) => Array.isArray(parent) || (parent[`${key}?`] = parent[key]),
    (parent, key) => (parent[key] = '?!'),
    (parent, key) => (parent[key] = [[]]),
    (parent, key) => (parent[key] = ''),
  ];
  const paths = pathsIn(SAMPLE).filter(([first]) => first !== '$schema');
  fc.assert(
    fc.property(fc.constantFrom(...paths), fc.constantFrom(...edits), (path, edit) => {
      const edited = structuredClone(SAMPLE);
      edit(
        path.slice(0, -1).reduce((value, key) => value[key], edited),
        path.at(-1),
      );
      expect(bySchema(edited)).toBe(byValidator(edited));
    }),
    { seed: 8, numRuns: 1500 },
  );
});

test.each([
  set('base', '1', { restates: { R: { base: '1' } } }),
  set('base', '1', { rates: { R: '1' } }),
  restate({ R: { base: '1' } }, { months: [1] }),
  set('base', '1', { months: [13] }),
  set('base', '1', { per: 'week' }),
  rule('minimum', {}),
])('both refuse the change %j', (change) => {
  const value = filing('f', '2023-01-01', [change]);
  expect([bySchema(value), byValidator(value)]).toEqual([false, false]);
});
