import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { CitedSource } from '../../../projections/timeline/source';
import type { CreditLine } from '../../pricing/mechanisms/credit';
import { chargeNamer } from '../../reports/charges';
import { headline, type Report, report, table } from '../../reports/report';
import { cite, day, days, money, text, trimmed } from '../../reports/text';

export interface Credit extends CitedSource {
  readonly credit: string;
  readonly name: string;
  readonly usageFrom: Day | null;
  readonly usageTo: Day | null;
  readonly blocks: readonly { readonly upTo: Figure | null; readonly rate: Figure }[];
  /** Empty, and `amount` null, where no usage was given. */
  readonly lines: readonly (CreditLine & { readonly working: string })[];
  readonly amount: Figure | null;
}

export interface Credits extends Answer, Assurance {
  readonly class: string;
  readonly on: Day;
  readonly credits: readonly Credit[];
  /** `unknown` if any credit is. */
  readonly total: Figure | null;
}

type Row = Credit & { charge: string; block: number; rate: string; quantity?: string };

export function creditReport(answer: Credits): Report {
  const { total } = answer;
  const rows = answer.credits.flatMap((credit): Row[] => {
    const lines = total === null ? credit.blocks.map(({ rate }, at) => ({ block: at + 1, rate })) : credit.lines;
    return lines.map((line) => ({ ...credit, ...line, charge: credit.credit }));
  });
  return report(answer, [
    headline(text`Credits of class ${answer.class} on a bill read on ${day(answer.on)}`, undefined, answer),
    table({
      label: 'Credits',
      rows,
      columns: [
        { title: 'Credit', cell: chargeNamer(rows) },
        total !== null && { title: UNITS[answer.unit].many, cell: ({ quantity = '0' }) => trimmed(quantity) },
        { title: 'Rate', cell: ({ rate }) => money(rate) },
        total !== null && { title: 'Amount', cell: ({ amount }) => money(amount), total: money(total) },
        { title: 'On usage billed', optional: true, cell: (row) => row.usageFrom && days(row.usageFrom, row.usageTo) },
        { title: 'Source', cell: cite },
      ],
    }),
  ]);
}
