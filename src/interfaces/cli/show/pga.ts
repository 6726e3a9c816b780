import { figureOfBlock } from '../../../../events/filings/change-values';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Pga } from '../../../features/rate-case/pga/pga';
import { type AnswerTable, answerTable } from '../../../tables/answer-table';
import { showTable } from './answer-table';
import { framed } from './rate-case';

export function pgaTable({ rates }: Pga): AnswerTable {
  const rows = rates.flatMap(({ before, after, ...it }) => {
    const blocks = Math.max([before].flat().length, [after].flat().length);
    const when = Object.entries(it.when ?? {}).map((pair) => pair.join('='));
    return Array.from({ length: blocks }, (_, at) => [
      ...[it.component, it.class, it.charge, when.join(' '), it.months?.join(' '), blocks > 1 ? at + 1 : null],
      ...[it.action, before && figureOfBlock(before, at), figureOfBlock(after, at)],
    ]);
  });
  return answerTable(['component', 'class', 'charge', 'when', 'months', '>block', 'action', '>before', '>after'], rows);
}

const OTHERS = { summed: 'Summed again', kept: 'Kept', ended: 'Ended' } as const;

export function showPga(pga: Pga): string {
  const { filing, effective, until, derivations, rates } = pga;
  const titles = ['component', 'from', '>balance', 'at', '>years', '>a year', '>grossed up', '>units', '>rate'];
  const rows = derivations.map((it) => [
    ...[it.component, it.of, it.balance, it.through, it.years],
    ...[it.amount, it.grossedUp, it.quantity, it.rate ?? 'by class'],
  ]);
  const byAction = groupBy(
    rates.filter((rate) => !derivations.some(({ component }) => component === rate.component)),
    ({ action }) => action as string,
  );
  const others = Object.entries(OTHERS).flatMap(([action, words]) => {
    const names = new Set(byAction.get(action)?.map(({ component }) => component));
    return names.size > 0 ? `${words}: ${[...names].join(', ')}.` : [];
  });
  return framed(
    pga,
    `Filing ${filing}, for ${effective} to ${until}`,
    rows.length > 0 && showTable(answerTable(titles, rows)),
    others.join('\n'),
  );
}
