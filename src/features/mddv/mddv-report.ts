import type { Figure } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { headline, lines, type Report, report, table } from '../../reports/report';
import { figure, month, text } from '../../reports/text';
import { howItWasRead } from '../../reports/usage-file';
import type { Understanding } from '../usage';
import type { MddvMonth } from './ratchet';

export interface Mddv extends Answer, Assurance {
  readonly class: string;
  readonly initial: Figure;
  readonly initialFrom: 'nameplate' | 'given' | 'usage';
  readonly monthEnd: boolean;
  readonly months: readonly MddvMonth[];
  /** How the usage file was understood. Null with none. */
  readonly file: Understanding | null;
}

export function mddvReport(answer: Mddv): Report {
  const last = answer.months.at(-1);
  return report(answer, [
    headline(
      text`Class ${answer.class}: initial MDDV ${figure(answer.initial)} (${answer.initialFrom})${answer.monthEnd && ', billed at month end'}`,
      last?.mddv && text`and ${figure(last.mddv)} in ${month(last.month)}`,
    ),
    table({
      label: 'MDDV by month',
      rows: answer.months,
      columns: [
        { title: 'Month', cell: (row) => month(row.month) },
        { title: UNITS[answer.unit].many, cell: ({ therms }) => figure(therms) },
        { title: 'Actual', cell: ({ actual }) => figure(actual) },
        { title: 'Method', cell: ({ method }) => method },
        { title: 'Period', cell: ({ peak }) => peak && 'peak' },
        { title: 'Billed MDDV', cell: ({ mddv }) => figure(mddv) },
      ],
    }),
    answer.file && lines(howItWasRead(answer.file)),
  ]);
}
