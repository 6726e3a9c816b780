import { Document, type Node, type Scalar, type YAMLMap } from 'yaml';
import { FILING_FORMAT } from '../../../../events/filings/kinds';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { DraftFigure } from '../answer';
import { copyWith, describePlaces, type Heading, type Place } from '../price';
import type { Composition } from './compose';
import { cited, type Entry } from './entries';

type About = Pick<DraftFigure, 'path' | 'class' | 'charge' | 'component'>;

const KEY_ORDER =
  'kind basis sheet classes charge per blocks blocks-per when months component within rule id effective until due reason with';

/** Entries that can be one change, sheet by sheet. A `restates` comes before what adds to it, and a season last. */
function groupIntoChanges(entries: Composition['entries']): Entry[][] {
  const stage = ({ change }: Entry): number =>
    (change.when ? 3 : 0) + (change.component === undefined ? 0 : change.months ? 2 : 1);
  return [...groupBy(entries, ([first]) => first?.change.sheet?.number).values()]
    .flatMap((ofSheet) => [...groupBy(ofSheet.flat(), ({ change }) => change.charge).values()])
    .map((ofCharge) => ofCharge.toSorted((a, b) => stage(a) - stage(b)))
    .flatMap((ofCharge) => [...groupBy(ofCharge, ({ change }) => canonicalJson(change)).values()]);
}

/** The filing file, in which each figure has its line or page in a comment, and a list of those figures. */
export function writeYaml(
  { book, filing, title, issued, effective, ...measures }: Heading,
  draft: Composition,
  preface: readonly string[],
): { document: Document; figures: DraftFigure[] } {
  const document = new Document(undefined, { schema: 'failsafe' });
  const figures: DraftFigure[] = [];
  const comment = (text: string): string => ` ${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')}`;
  const asText = (_: unknown, value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
  const inline = (value: unknown, note?: string): Node => {
    const node = document.createNode(value, asText, { flow: true, aliasDuplicateObjects: false });
    return Object.assign(node, { comment: note && comment(note) });
  };
  /** Lists the figures, and gives their place in words. */
  const list = (about: About, value: unknown, places: readonly Place[]): string | undefined => {
    for (const [at, figure] of [value as string | string[]].flat().entries()) {
      const [path, block] = Array.isArray(value) ? [[...about.path, at], at + 1] : [about.path, null];
      const { line = null, page = null } = places[at] ?? {};
      figures.push(copyWith(about, { path, block, figure, line, page }));
    }
    return places.length > 0 ? describePlaces(places) : undefined;
  };
  const changeNode = (change: object, notes: Record<string, string | undefined>, values: object = {}): Node => {
    const given = new Map<string, unknown>(Object.entries(change));
    const keys = KEY_ORDER.split(' ').filter((key) => given.get(key) !== undefined);
    const nodes = Object.fromEntries(keys.map((key) => [key, inline(given.get(key), notes[key])]));
    return document.createNode({ ...nodes, ...values });
  };

  const ofRates = groupIntoChanges(draft.entries).map((entries, index) => {
    const [{ change, after }] = entries as [Entry];
    const key = change.component === undefined ? 'restates' : 'rates';
    const byClass = entries.map(({ code, values }): [string, unknown] => {
      const parts = [...values].map(([component, { figures: all, places }]): [string, Node] => {
        const path = ['changes', index, key, code, ...(key === 'rates' ? [] : [component])];
        const value = new Set(all).size === 1 ? all[0] : all;
        return [component, inline(value, list({ path, class: code, charge: change.charge, component }, value, places))];
      });
      return [code, key === 'rates' ? parts[0]?.[1] : new Map(parts)];
    });
    const note = after && `not in the file: follows filing ${after}`;
    return changeNode(change, { until: note, due: note }, { [key]: new Map(byClass) });
  });
  const ofRules = draft.rules.map(({ code, terms, place, ...rule }, index) => {
    for (const [key, figure] of Object.entries(rule.with).filter(([name]) => ['percent', 'amount'].includes(name))) {
      const path = ['changes', ofRates.length + index, 'with', key];
      list({ path, class: code, charge: rule.id ?? rule.rule, component: null }, figure, [place]);
    }
    return changeNode({ ...cited(terms), kind: 'rule', classes: [code], ...rule }, { with: describePlaces([place]) });
  });
  const printed = draft.printed.map(({ places, ...it }, index) => {
    const about = { path: ['printed', index, 'total'], class: it.class, charge: it.charge, component: null };
    return inline(it, list(about, it.total, places));
  });
  const [classes, components] = [draft.classes, draft.components].map(
    (definitions) => new Map([...definitions].map(([id, definition]) => [id, inline(definition)])),
  );
  const changes = [...ofRates, ...ofRules];
  const heading = { format: String(FILING_FORMAT), book, filing, title, issued, effective, ...measures };
  const top = document.createNode({ ...heading, classes, components, changes, printed }) as YAMLMap<Scalar>;
  for (const node of [...top.items.slice(-4).map(({ key }) => key), ...changes.slice(1)]) node.spaceBefore = true;
  return {
    document: Object.assign(document, { contents: top, commentBefore: preface.map(comment).join('\n') }),
    figures,
  };
}
