import { Document, type Node, type Scalar, type YAMLMap } from 'yaml';
import type { ComponentDefinition } from '../../../../events/filings/filing';
import { FILING_FORMAT } from '../../../../events/filings/kinds';
import { type Group, groupAlike } from '../alike';
import type { DraftFigure } from '../answer';
import { UNREAD } from '../labels/names';
import { describePlaces, type Place, type Price } from '../price';
import type { Heading } from '../reading';
import { type Body, onTerms, type Share } from './body';
import { sourceName } from './heading';

type About = Pick<DraftFigure, 'path' | 'class' | 'charge' | 'component'>;

const KEY_ORDER =
  'kind basis sheet classes charge per blocks blocks-per when months component within rule id effective until due reason with';

/** Shares that can be one change, sheet by sheet. A `restates` comes before what adds to it, and a season last. */
function groupIntoChanges({ shares }: Body): Group<Share>[] {
  const stage = ({ change }: Share): number =>
    (change.when ? 3 : 0) + (change.component === undefined ? 0 : change.months ? 2 : 1);
  return groupAlike(shares, ([first]) => first?.change.sheet?.number)
    .flatMap((ofSheet) => groupAlike(ofSheet.flat(), ({ change }) => change.charge))
    .map((ofCharge) => ofCharge.sort((a, b) => stage(a) - stage(b)))
    .flatMap((ofCharge) => groupAlike(ofCharge, 'change'));
}

/** The book's name and role for a component, or else the file's. A usual name stands, but in a history. */
function defineComponent(id: string, prices: readonly Price[], { precedent, kind }: Body): ComponentDefinition {
  const usual = id === UNREAD ? { name: 'Not read from the file' } : precedent.component(id);
  const isUsual = precedent.hasComponent(id) || (usual && kind !== 'history' && !prices[0]?.hasIds);
  const own = isUsual ? undefined : prices.findLast(({ component }) => component === id)?.componentDefinition;
  const name = own?.name ?? usual?.name;
  return { name: name === id ? undefined : name, role: own?.role ?? usual?.role ?? 'adjustment' };
}

/** The filing file, in which each figure has its line or page in a comment, and a list of those figures. */
export function writeYaml(
  { book, filing, title, issued, effective, ...measures }: Heading,
  body: Body,
  prices: readonly Price[],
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
      figures.push(Object.assign({}, about, { path, block, figure, line, page }));
    }
    return places.length > 0 ? describePlaces(places) : undefined;
  };
  const changeNode = (change: object, notes: Record<string, string | undefined>, values: object = {}): Node => {
    const given = new Map<string, unknown>(Object.entries(change));
    const keys = KEY_ORDER.split(' ').filter((key) => given.get(key) !== undefined);
    const nodes = Object.fromEntries(keys.map((key) => [key, inline(given.get(key), notes[key])]));
    return document.createNode({ ...nodes, ...values });
  };

  const ofRates = groupIntoChanges(body).map((shares, index) => {
    const [{ change }] = shares;
    const key = change.component === undefined ? 'restates' : 'rates';
    const byClass = shares.map(({ code, parts }): [string, unknown] => {
      const nodes = parts.map(({ component, figures: all, places }): [string, Node] => {
        const path = ['changes', index, key, code, ...(key === 'rates' ? [] : [component])];
        const value = new Set(all).size === 1 ? all[0] : all;
        return [component, inline(value, list({ path, class: code, charge: change.charge, component }, value, places))];
      });
      return [code, key === 'rates' ? nodes[0]?.[1] : new Map(nodes)];
    });
    const after = shares[0].parts[0]?.after;
    const note = after && `not in the file: follows filing ${after}`;
    return changeNode(change, { until: note, due: note }, { [key]: new Map(byClass) });
  });
  const ofRules = body.rules.map(({ price: { code, terms, place }, rule }, index) => {
    for (const [key, figure] of Object.entries(rule.with).filter(([name]) => ['percent', 'amount'].includes(name))) {
      const path = ['changes', ofRates.length + index, 'with', key];
      list({ path, class: code, charge: rule.id ?? rule.rule, component: null }, figure, [place]);
    }
    return changeNode(onTerms(terms, { kind: 'rule', classes: [code], ...rule }), { with: describePlaces([place]) });
  });
  const printed = body.printed.map(({ places, ...it }, index) => {
    const about = { path: ['printed', index, 'total'], class: it.class, charge: it.charge, component: null };
    return inline(it, list(about, it.total, places));
  });
  const ids = new Set(body.shares.flat().flatMap(({ parts }) => parts.map(({ component }) => component)));
  const components = new Map([...ids].map((id) => [id, inline(defineComponent(id, prices, body))]));
  const classes = new Map([...body.classes].map(([code, definition]) => [code, inline(definition)]));
  const changes = [...ofRates, ...ofRules];
  const heading = { format: String(FILING_FORMAT), book, filing, title, issued, effective, ...measures };
  const top = document.createNode({ ...heading, classes, components, changes, printed }) as YAMLMap<Scalar>;
  for (const node of [...top.items.slice(-4).map(({ key }) => key), ...changes.slice(1)]) node.spaceBefore = true;
  const preface = [
    `Drafted from ${sourceName(body.given)}. Each figure's line or page is beside it. Review it, then run ratebook record.`,
    ...(body.problems.length > 0 ? ['Some prices could not be read. They are `unknown` below.'] : []),
  ];
  Object.assign(document, { contents: top, commentBefore: preface.map(comment).join('\n') });
  return { document, figures };
}
