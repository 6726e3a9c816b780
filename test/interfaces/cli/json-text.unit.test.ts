import { escapedJson, jsonPieces } from '../../../src/interfaces/cli/json-text';

const list = (length: number) => Array.from({ length }, (_, at) => ({ at, parts: [at, null], note: 'a\n"b"' }));

test.each([
  [{}],
  [{ short: list(2), none: [] }],
  [list(101)],
  [{ first: list(101), left: undefined, 'a "key"': { deep: list(1) }, last: list(1003) }],
])('the pieces make up the JSON of the whole answer (%#)', (answer) => {
  expect([...jsonPieces(answer)].join('')).toBe(`${JSON.stringify(answer, null, 2)}\n`);
});

test('a piece cannot steer the terminal', () => {
  expect(['"a\x7f"', '"é\u202e\x9b"', '"a"'].map(escapedJson).map(String)).toEqual([
    '"a\\u007f"',
    '"é\\u202e\\u009b"',
    '"a"',
  ]);
});
