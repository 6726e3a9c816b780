import { CellMemo, CellTrie, NO_ROOM } from '../../src/tables/cell-trie';
import { rowsFrom } from '../../src/tables/rows';

const rowsOf = (all: string[][]) => rowsFrom(all.map((cells, line) => ({ line, cells })));

function numberAll(trie, rows) {
  const numbers = new Int32Array(rows.count);
  trie.numberRows(rows, 0, rows.count, numbers);
  return [...numbers];
}

test('rows get one number exactly when their cells are the same', () => {
  const texts = [
    '',
    '\0',
    'é',
    ...Array.from({ length: 17 }, (_, at) => ['a'.repeat(at + 1), `${'a'.repeat(at)}b`]).flat(),
  ];
  const pairs = texts.flatMap((first) => texts.map((second) => [first, second]));
  const rows = rowsOf([...pairs.map(([a, b]) => [a, 'x', b]), ...pairs.map(([a, b]) => [a, 'other', b, 'more'])]);
  const numbers = numberAll(new CellTrie([0, 2], jest.fn()), rows);
  expect(new Set(numbers).size).toBe(pairs.length);
  expect(numbers.slice(pairs.length)).toEqual(numbers.slice(0, pairs.length));
});

test('a cell that the row lacks is an empty one', () => {
  const [lacking, empty, filled] = numberAll(new CellTrie([0, 1], jest.fn()), rowsOf([['a'], ['a', ''], ['a', 'b']]));
  expect([lacking === empty, lacking === filled]).toEqual([true, false]);
});

const long = rowsOf(Array.from({ length: 1000 }, (_, at) => [String(at).padEnd(400, '-')]));

test('rows for which there is no room get no number, and the others keep theirs', () => {
  const numbers = numberAll(new CellTrie([0], jest.fn()), long);
  const given = numbers.filter((number) => number !== NO_ROOM);
  expect(numbers.at(-1)).toBe(NO_ROOM);
  expect(new Set(given).size).toBe(given.length);
});

test("a memo that starts afresh never gives one row another's value", () => {
  const memo = new CellMemo([0]);
  const rows = [...Array(long.count).keys()];
  expect(rows.map((row) => memo.get(long, row, () => row))).toEqual(rows);
  expect(memo.get(long, 999, () => -1)).toBe(999);
});
