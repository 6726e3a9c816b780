import type { Answer } from '../../../projections/answer';
import type { Column } from '../../platform/tables/encoder';
import type { Cell } from '../../platform/tables/write-table';
import { type AnswerTable, writeOptions } from '../rates';
import type { KindTotal, PricedChange } from './dollars';

interface Listed extends Answer {
  readonly totals: readonly KindTotal[] | null;
  readonly changes: readonly PricedChange[];
}

/** A row for each change. */
export function changesAsTable({ book, position, totals, changes }: Listed): AnswerTable {
  const titled = (type: Column['type'], ...titles: string[]): Column[] => titles.map((title) => ({ title, type }));
  const isCited = changes.some(({ source }) => source !== null);
  const columns = [
    ...titled('day', 'on'),
    ...titled('text', 'class', 'charge', 'per'),
    ...titled('figure', 'block'),
    ...titled('text', 'when', 'component', 'within', 'how', 'kind'),
    ...titled('figure', 'before', 'after', 'change', ...(totals ? ['dollars'] : [])),
    ...titled('text', 'filing', 'sheet'),
    ...titled('figure', 'revision'),
    ...titled('text', 'certainty', 'book'),
    ...titled('figure', 'position'),
    ...(isCited ? [...titled('text', 'document'), ...titled('figure', 'page')] : []),
  ];
  const rows = changes.map((it): Cell[] => [
    ...[it.on, it.class, it.charge, it.per, it.block, it.when && writeOptions(it.when), it.component, it.within],
    ...[it.how, it.kind, it.before, it.after, it.change, ...(totals ? [it.dollars] : [])],
    ...[it.filing, it.sheet?.number, it.sheet?.revision, it.certainty, book, position],
    ...(isCited ? [it.source?.document, it.source?.page] : []),
  ]);
  return { columns, rows };
}
