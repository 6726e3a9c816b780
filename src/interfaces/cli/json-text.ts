import { escapeControls } from './terminal-text';

const LONG_LIST = 100;
const MOST_PIECES = 400;

/**
 * The text of `JSON.stringify(answer, null, 2)` and a line end, with each long list cut into pieces. Many small strings
 * take far less time and memory than one of many megabytes.
 */
export function* jsonPieces(answer: object): Generator<string> {
  const isLong = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > LONG_LIST;
  const members = Object.entries(answer).filter(([, value]) => value !== undefined) as [string, unknown][];
  if (Array.isArray(answer) || !members.some(([, value]) => isLong(value))) yield JSON.stringify(answer, null, 2);
  else {
    for (const [at, [key, value]] of members.entries()) {
      yield at === 0 ? '{\n' : ',\n';
      if (isLong(value)) yield* listPieces(key, value);
      else yield JSON.stringify({ [key]: value }, null, 2).slice('{\n'.length, -'\n}'.length);
    }
    yield '\n}';
  }
  yield '\n';
}

function* listPieces(key: string, list: readonly unknown[]): Generator<string> {
  const size = Math.ceil(list.length / MOST_PIECES);
  for (let at = 0; at < list.length; at += size) {
    yield at === 0 ? `  ${JSON.stringify(key)}: [` : ',';
    yield JSON.stringify([list.slice(at, at + size)], null, 2).slice('[\n  ['.length, -'\n  ]\n]'.length);
  }
  yield '\n  ]';
}

/** JSON has escaped the other controls of ASCII already, so most pieces need no search. */
export function escapedJson(piece: string): string {
  const isAscii = Buffer.byteLength(piece) === piece.length;
  return isAscii && !piece.includes('\x7f') ? piece : escapeControls(piece);
}
