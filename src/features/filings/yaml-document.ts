import {
  Composer,
  type CST,
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  visit,
} from 'yaml';
import { type Fault, quoted } from '../../../events/values/error';
import { readFigure } from '../../../events/values/figure';
import { describePath, type Path } from '../../../events/values/forms/form';
import type { Words } from '../../../events/values/wording';

const MAX_DEPTH = 20;
const MAX_VALUES = 100_000;
const MAX_KEYS = 1000;
const MAX_TOKENS = 400_000;

/** What makes a file unreadable as a whole. */
class Unreadable extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export interface YamlDocument {
  /** Plain data in which every scalar is the text that was typed. Undefined if there are faults. */
  readonly value: unknown;
  readonly faults: readonly Fault[];
  /** A fault on the line of the key at `path`, or of the nearest key around it. */
  faultAt(path: Path, reason: Words): Fault<Words>;
}

type NoteFault = (reason: string, offset: number) => void;

const tooMany = `The file has more than ${MAX_VALUES.toLocaleString('en-US')} values, which is the limit.`;
const tooDeep = `The file is nested more than ${MAX_DEPTH} deep, which is the limit.`;

/** Drives the parser by hand, so that a file past a limit is dropped before a tree is built of it. */
function tokenize(text: string, lines: LineCounter): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  let [lexemes, separators] = [0, 0];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    if (lexeme === ',' || lexeme === '-' || lexeme === ':') separators += 1;
    if (parser.stack.length > MAX_DEPTH + 2) throw new Unreadable(tooDeep, parser.offset);
    if (++lexemes > MAX_TOKENS || separators > MAX_VALUES) throw new Unreadable(tooMany, parser.offset);
    if (tokens.length > MAX_VALUES / 2) throw new Unreadable(tooMany, parser.offset);
  }
  return [...tokens, ...parser.end()];
}

/** Each alias's anchor, found in one pass: the library searches the whole tree for every one. */
function resolveAliases(document: Document): Map<unknown, unknown> {
  const anchors = new Map<string, unknown>();
  const targets = new Map<unknown, unknown>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}

interface ListSettings {
  /** Every list is of figures, which may have commas between their thousands. */
  readonly thousands?: boolean;
  /** The lists under these keys are of figures, which may not. */
  readonly figureKeys?: readonly string[];
}

/**
 * Reads `[120,500, 98,250]` as two figures, where YAML sees four. A comma with a space after it separates figures, and
 * any other separates thousands. If only some figures have such a comma, a space may have been forgotten, and the list
 * is refused. It gives undefined for a list that YAML reads correctly.
 */
function readGrouped(list: string, offset: number, thousands = false): string[] | undefined {
  const items = list
    .replace(/#.*/g, '')
    .slice(1, -1)
    .split(/,(?:\s+|$)/);
  const figures = items.map((item) => item.trim()).filter(Boolean);
  const isGrouped = (item: string): boolean => item.includes(',') && readFigure(item) !== undefined;
  const doubtful = figures.find(isGrouped);
  if (doubtful === undefined || (thousands && !/, +[-\d]|,0\d\d/.test(list))) return undefined;
  if (thousands && figures.length > 1 && figures.every(isGrouped))
    return figures.map((item) => item.replaceAll(',', ''));
  const reason = `The comma in ${quoted(doubtful)} may part thousands or figures. Take it out, or put a space after it.`;
  throw new Unreadable(reason, offset);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function toPlain(document: Document, text: string, lists: ListSettings, report: NoteFault): unknown {
  // A program writes JSON with no spaces, and means no thousands by it.
  const { thousands, figureKeys = [] } = lists.thousands || !isJson(text) ? lists : {};
  let targets: Map<unknown, unknown> | undefined;
  let values = 0;
  const convert = (node: unknown, depth: number, keys: readonly string[]): unknown => {
    const offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    if (++values > MAX_VALUES) throw new Unreadable(`${tooMany} Aliases count as what they stand for.`, offset);
    if (depth > MAX_DEPTH) throw new Unreadable(tooDeep, offset);
    if (isAlias(node)) {
      const target = (targets ??= resolveAliases(document)).get(node);
      if (!target) throw new Unreadable(`The alias *${node.source} has no anchor before it.`, offset);
      return convert(target, depth + 1, keys);
    }
    if (isSeq(node)) {
      const isOfFigures = node.flow && (thousands ?? keys.some((key) => figureKeys.includes(key)));
      const figures = isOfFigures ? readGrouped(text.slice(offset, node.range?.[1]), offset, thousands) : undefined;
      return figures ?? node.items.map((item) => convert(item, depth + 1, keys));
    }
    if (!isMap(node)) {
      const typed = isScalar(node) ? (node.source ?? '') : '';
      return isScalar(node) && node.type === 'PLAIN' && /^(~|null)$/.test(typed) ? null : typed;
    }
    if (node.items.length > MAX_KEYS) throw new Unreadable(`A mapping has over ${MAX_KEYS} keys, the limit.`, offset);
    const entries = new Map<string, unknown>();
    for (const { key, value } of node.items) {
      const at = isNode(key) ? (key.range?.[0] ?? offset) : offset;
      const name = isScalar(key) ? key.source : undefined;
      if (name === undefined) throw new Unreadable('A key must be plain text.', at);
      if (entries.has(name)) report(`The key ${JSON.stringify(name)} is given twice.`, at);
      entries.set(name, convert(value, depth + 1, [...keys, name]));
    }
    return Object.fromEntries(entries);
  };
  return convert(document.contents, 0, []);
}

function findOffset(document: Document | undefined, path: Path): number {
  let node: unknown = document?.contents;
  let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.source === String(step)) : undefined;
    const next: unknown = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const mark = pair?.key ?? next;
    if (!isNode(mark)) break;
    [node, offset] = [next, mark.range?.[0] ?? offset];
  }
  return offset;
}

/** Undoes what an editor, a web page or a Markdown fence does to a file. Every line keeps its number. */
function asTyped(saved: string): string {
  const text = saved.replace(/\r\n?/g, '\n').replaceAll('\u00A0', ' ');
  const unfenced = text.trimStart().startsWith('```') ? text.replace(/^```.*/gm, '') : text;
  // Tabs are converted only if no line is indented with spaces, since a tab's width would otherwise be a guess.
  return /^\t* +\S/m.test(unfenced) ? unfenced : unfenced.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

/** Reads YAML, and so JSON too. `thousands` is for a file whose lists hold amounts, as a filing's never do. */
export function readYaml(file: string, saved: string, lists: ListSettings = {}): YamlDocument {
  const [text, lines] = [asTyped(saved), new LineCounter()];
  const faults: Fault[] = [];
  const report: NoteFault = (reason, offset) => {
    faults.push({ file, line: lines.linePos(offset).line || 1, reason });
  };
  let document: Document | undefined;
  let value: unknown;
  const { stackTraceLimit } = Error;
  try {
    // The library makes an Error of every warning in the syntax, and a file can hold a great many.
    Error.stackTraceLimit = 0;
    const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    for (const each of composer.compose(tokenize(text, lines), true)) {
      const blank = isScalar(each.contents) && each.contents.source === '';
      if (document && !blank) throw new Unreadable('A second document starts here. Keep one a file.', each.range[0]);
      if (!blank) document = each;
    }
    if (!document?.contents) throw new Unreadable('The file is empty.', 0);
    const tab = document.errors.length > 0 && !/^\s*[{[]/.test(saved) ? text.search(/^ *\t/m) : -1;
    if (tab >= 0) throw new Unreadable('The indentation mixes tabs and spaces. Use spaces only.', tab);
    for (const { code, message, pos } of document.errors.slice(0, 20)) {
      const hint = code === 'BLOCK_AS_IMPLICIT_KEY' ? ' Text with a colon in it needs quotes.' : '';
      report(`Not valid YAML or JSON: ${message}.${hint}`, pos[0]);
    }
    if (faults.length === 0) value = toPlain(document, text, lists, report);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report(error.message, error.offset);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  return {
    value: faults.length === 0 ? value : undefined,
    faults,
    faultAt: (path, reason) => ({
      file,
      line: lines.linePos(findOffset(document, path)).line || 1,
      ...(path.length > 0 && { field: describePath(path) }),
      reason,
    }),
  };
}
