import { UNITS } from '../../../events/values/units';
import { chargeNamer } from '../../reports/charges';
import { headline, type Report, report, table } from '../../reports/report';
import { cite, day, days, money, text, trimmed } from '../../reports/text';
import type { Credit, Credits } from './credit';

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
