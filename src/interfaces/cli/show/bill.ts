import { grouped } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { Credits } from '../../../features/bills/credit';
import type { Mddv } from '../../../features/mddv/mddv';
import { showUnderstanding } from './rebill';
import { paragraphs, table } from './table';
import { cite, footer, money, notes, staleBanner } from './words';

const trimmed = (quantity: string): string => grouped(quantity.replace(/\.?0+$/, '') || '0');

export function showCredits(answer: Credits): string {
  const rows = answer.credits.flatMap((credit) => {
    const window = credit.usageFrom === null ? '' : `${credit.usageFrom} to ${credit.usageTo ?? ''}`;
    const lines =
      answer.total === null
        ? credit.blocks.map(({ rate }, at) => ({ block: at + 1, rate, quantity: '', amount: '' }))
        : credit.lines;
    return lines.map(({ block, rate, quantity, amount }) => [
      credit.blocks.length > 1 ? `${credit.credit}, block ${block}` : credit.credit,
      quantity && trimmed(quantity),
      rate,
      grouped(amount),
      window,
      cite(credit),
    ]);
  });
  const total = answer.total === null ? [] : [['Total', '', '', money(answer.total, answer)]];
  return paragraphs(
    staleBanner(answer.warnings),
    `Credits of class ${answer.class} on a bill read on ${answer.on} (${answer.certainty})`,
    table(
      ['credit', `>${UNITS[answer.unit].many}`, '>rate', '>amount', 'on usage billed', 'source'],
      [...rows, ...total],
    ),
    notes(answer.warnings),
    footer(answer),
  );
}

export function showMddv(answer: Mddv): string {
  const rows = answer.months.map(({ month, therms, actual, method, peak, mddv }) => [
    month,
    grouped(therms),
    grouped(actual),
    method,
    peak ? 'peak' : '',
    mddv === null ? '-' : grouped(mddv),
  ]);
  return paragraphs(
    staleBanner(answer.warnings),
    `Class ${answer.class}: initial MDDV ${grouped(answer.initial)} (${answer.initialFrom})${answer.monthEnd ? ', billed at month end' : ''}`,
    rows.length > 0 &&
      table(['month', `>${UNITS[answer.unit].many}`, '>actual', 'method', 'period', '>billed MDDV'], rows),
    notes(answer.warnings),
    [...(answer.file ? showUnderstanding(answer.file) : []), footer(answer)].join('\n'),
  );
}
