import type { Answer } from '../../../projections/answer';
import type { AnswerTable } from '../../platform/tables/answer-table';
import { dayColumns, figureColumns, textColumns } from '../../platform/tables/encoder';
import type { Cell } from '../../platform/tables/write-table';
import { writeOptions } from '../rates';
import type { PricedChange } from './dollars';
import type { KindTotal } from './totals';

interface Listed extends Answer {
  readonly totals: readonly KindTotal[] | null;
  readonly changes: readonly PricedChange[];
}

/** A row for each change. */
export function changesAsTable({ book, position, totals, changes }: Listed): AnswerTable {
  const isCited = changes.some(({ source }) => source !== null);
  const columns = [
    ...dayColumns('on'),
    ...textColumns('class', 'charge', 'per'),
    ...figureColumns('block'),
    ...textColumns('when', 'component', 'within', 'how', 'kind'),
    ...figureColumns('before', 'after', 'change', ...(totals ? ['dollars'] : [])),
    ...textColumns('filing', 'sheet'),
    ...figureColumns('revision'),
    ...textColumns('certainty', 'book'),
    ...figureColumns('position'),
    ...(isCited ? [...textColumns('document'), ...figureColumns('page')] : []),
    ...(totals ? [...figureColumns('volume'), ...textColumns('volume_source', 'volume_from', 'volume_to')] : []),
  ];
  const rows = changes.map((it): Cell[] => [
    ...[it.on, it.class, it.charge, it.per, it.block, it.when && writeOptions(it.when), it.component, it.within],
    ...[it.how, it.kind, it.before, it.after, it.change, ...(totals ? [it.dollars] : [])],
    ...[it.filing, it.sheet?.number, it.sheet?.revision, it.certainty, book, position],
    ...(isCited ? [it.source?.document, it.source?.page] : []),
    ...(totals ? [it.volume?.quantity, it.volume?.source, it.volume?.from, it.volume?.to] : []),
  ]);
  return { columns, rows };
}
