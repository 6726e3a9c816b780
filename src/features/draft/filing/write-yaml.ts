import { Document, isCollection, type Node, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { FILING_FORMAT } from '../../../../events/filings/kinds';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { describePlaces, type Heading } from '../price';
import type { Composition } from './compose';
import { cited, type Entry } from './entries';
import type { Part } from './rates';
import type { Rule } from './rules';

const KEY_ORDER =
  'kind basis sheet classes charge per blocks blocks-per when months component within rule id effective until due reason with'.split(
    ' ',
  );

/** Entries that can be one change, sheet by sheet. A `restates` comes before what adds to it, and a season last. */
export function groupIntoChanges(entries: Composition['entries']): Entry[][] {
  const stage = ({ change }: Entry): number =>
    (change.when ? 3 : 0) + (change.component === undefined ? 0 : change.months ? 2 : 1);
  return [...groupBy(entries, ([first]) => first?.change.sheet?.number).values()]
    .flatMap((ofSheet) => [...groupBy(ofSheet.flat(), ({ change }) => change.charge).values()])
    .flatMap((ofCharge) => [
      ...groupBy(
        ofCharge.toSorted((a, b) => stage(a) - stage(b)),
        ({ change }) => canonicalJson(change),
      ).values(),
    ]);
}

/** The filing file. Each figure has its line or page in a comment. */
export function writeYaml(
  heading: Heading & { status?: string; currency?: string; unit?: string },
  draft: Composition,
  preface: readonly string[],
): string {
  const document = new Document(undefined, { schema: 'failsafe' });
  const comment = (text: string): string => ` ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;
  const inline = (value: unknown, note?: string): Node => {
    const asText = (_: unknown, each: unknown): unknown => (typeof each === 'number' ? String(each) : each);
    const node = document.createNode(JSON.parse(JSON.stringify(value, asText)));
    if (isCollection(node)) node.flow = true;
    if (note !== undefined) node.comment = comment(note);
    return node;
  };
  const mapping = (pairs: Iterable<readonly [string, Node]>): YAMLMap => {
    const map = new YAMLMap();
    for (const [key, value] of pairs) map.items.push(document.createPair(key, value));
    return map;
  };
  const list = (items: Node[]): YAMLSeq => Object.assign(new YAMLSeq(), { items });
  const rate = ({ figures, places }: Pick<Part, 'figures' | 'places'>): Node =>
    inline(new Set(figures).size === 1 ? figures[0] : figures, places.length > 0 ? describePlaces(places) : undefined);
  const inOrder = (change: object): [string, unknown][] =>
    Object.entries<unknown>({ ...change })
      .filter(([, value]) => value !== undefined)
      .sort(([a], [b]) => KEY_ORDER.indexOf(a) - KEY_ORDER.indexOf(b));
  const ruleNode = ({ code, terms, place, ...rule }: Rule): Node => {
    const keys = inOrder({ ...cited(terms), kind: 'rule', classes: [code], ...rule });
    const node = mapping(
      keys.map(([key, value]) => [key, inline(value, key === 'with' ? describePlaces([place]) : undefined)]),
    );
    return Object.assign(node, { spaceBefore: true });
  };

  const changeNode = (entries: readonly Entry[], index: number): Node => {
    const [{ change, after }] = entries as [Entry];
    const noteOn = (key: string): string | undefined =>
      after !== undefined && (key === 'until' || key === 'due')
        ? `not in the file: follows filing ${after}`
        : undefined;
    const values = entries.map(({ code, values: parts }): [string, Node] => {
      const nodes = [...parts].map(([component, part]) => [component, rate(part)] as const);
      return [code, change.component === undefined ? mapping(nodes) : (nodes[0]?.[1] as Node)];
    });
    const node = mapping([
      ...inOrder(change).map(([key, value]) => [key, inline(value, noteOn(key))] as const),
      [change.component === undefined ? 'restates' : 'rates', mapping(values)],
    ]);
    return Object.assign(node, { spaceBefore: index > 0 });
  };

  const { book, filing, title, issued, effective, status, currency, unit } = heading;
  const keys = Object.entries({
    format: FILING_FORMAT,
    book,
    filing,
    title,
    issued,
    effective,
    status,
    currency,
    unit,
  });
  const top = mapping(keys.filter(([, value]) => value).map(([key, value]) => [key, inline(value)]));
  const sections = {
    classes: mapping([...draft.classes].map(([code, definition]) => [code, inline(definition)])),
    components: mapping([...draft.components].map(([id, definition]) => [id, inline(definition)])),
    changes: list([...groupIntoChanges(draft.entries).map(changeNode), ...draft.rules.map(ruleNode)]),
    printed: list(draft.printed.map(({ places, ...total }) => inline(total, describePlaces(places)))),
  };
  for (const [key, node] of Object.entries(sections)) {
    top.items.push(document.createPair(Object.assign(new Scalar(key), { spaceBefore: true }), node));
  }
  document.contents = top;
  document.commentBefore = preface.map(comment).join('\n');
  return document.toString({ lineWidth: 0 });
}
