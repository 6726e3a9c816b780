import { CellTrie, TOO_LONG } from '../../../src/features/rebill/bulk/cell-trie';
import { rowsFrom } from '../../../src/tables/rows';

const rowsOf = (all: string[][]) => rowsFrom(all.map((cells, line) => ({ line, cells })));

test('rows get one number exactly when their cells are the same', () => {
  const texts = [
    '',
    '\0',
    'é',
    ...Array.from({ length: 17 }, (_, at) => ['a'.repeat(at + 1), `${'a'.repeat(at)}b`]).flat(),
  ];
  const pairs = texts.flatMap((first) => texts.map((second) => [first, second]));
  const rows = rowsOf([...pairs.map(([a, b]) => [a, 'x', b]), ...pairs.map(([a, b]) => [a, 'other', b, 'more'])]);
  const trie = new CellTrie([0, 2], jest.fn());
  const numbers = Array.from({ length: rows.count }, (_, row) => trie.numberRow(rows, row));
  expect(new Set(numbers).size).toBe(pairs.length);
  expect(numbers.slice(pairs.length)).toEqual(numbers.slice(0, pairs.length));
});

test('a cell that the row lacks is an empty one, and a very long one has no number', () => {
  const rows = rowsOf([['a'], ['a', ''], ['a', 'b'.repeat(500)]]);
  const trie = new CellTrie([0, 1], jest.fn());
  expect([1, 2].map((row) => trie.numberRow(rows, row))).toEqual([trie.numberRow(rows, 0), TOO_LONG]);
});

test('it starts afresh before it is full', () => {
  const rows = rowsOf(Array.from({ length: 1000 }, (_, at) => [String(at).padEnd(400, '-')]));
  const seen = new Set();
  const onClear = jest.fn(() => seen.clear());
  const trie = new CellTrie([0], onClear);
  for (let row = 0; row < rows.count; row++) {
    const number = trie.numberRow(rows, row);
    expect(seen.has(number)).toBe(false);
    seen.add(number);
  }
  expect(onClear).toHaveBeenCalled();
});
