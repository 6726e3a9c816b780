import { grouped } from '../../../../events/values/text';
import { aUnit, type Unit, UNITS } from '../../../../events/values/units';
import type { Credits } from '../../../features/bills/credit';
import type { Mddv } from '../../../features/mddv/mddv';
import type { Bill, BillWeather } from '../../../pricing/bill';
import type { BillLine } from '../../../pricing/line';
import type { WeatherEffect } from '../../../pricing/plan';
import { showUnderstanding } from './rebill';
import { paragraphs, table } from './table';
import { cite, footer, money, notes, staleBanner } from './words';

const trimmed = (quantity: string): string => grouped(quantity.replace(/\.?0+$/, '') || '0');

function nameOf(line: BillLine, bill: Bill): string {
  const shared = bill.lines.some((other) => other.class !== bill.class);
  const blocked = bill.lines.some((other) => other.charge === line.charge && other.block > 1);
  return `${shared ? `${line.class} ` : ''}${line.charge}${blocked ? `, block ${line.block}` : ''}`;
}

function showEffect(effect: WeatherEffect, heading: string, per: Unit, bill: Bill): string {
  const { hddNormal, hddActual, equivalentTherms, uncapped, adjustment, deferred, perTherm } = effect;
  return [
    `${heading}: ${hddNormal} normal less ${hddActual} actual degree days is ${equivalentTherms} ${UNITS[per].many}, or ${money(uncapped, bill)} of margin.`,
    `${money(adjustment, bill)} is billed, as ${perTherm} ${aUnit(per)}, and ${money(deferred, bill)} is deferred.`,
  ].join('\n');
}

function showWeather(weather: BillWeather, bill: Bill): string {
  const effects = weather.rules?.map((each) => showEffect(each, `Weather (${each.rule})`, each.per, bill));
  const without = `Without the adjustment the bill is ${money(weather.totalWithout, bill)}.`;
  return [...(effects ?? [showEffect(weather, 'Weather', weather.per, bill)]), without].join('\n');
}

export function showBill(bill: Bill): string {
  const rows = bill.lines.map((line) => [
    nameOf(line, bill),
    `${line.firstDay} to ${line.lastDay}`,
    trimmed(line.quantity),
    line.rate,
    grouped(line.amount),
    line.working,
  ]);
  const sources = new Set(bill.lines.flatMap((line) => line.sources.map(cite)));
  const options = Object.entries(bill.options).map((option) => option.join('='));
  return paragraphs(
    staleBanner(bill.warnings),
    `Class ${bill.class}, read on ${bill.from} and ${bill.to}: ${bill.days} days, ${grouped(bill.therms)} ${UNITS[bill.unit].many} (${bill.certainty})` +
      (options.length > 0 ? `\nOptions: ${options.join(', ')}` : ''),
    table(
      ['charge', 'service days', '>quantity', '>rate', '>amount', 'working'],
      [...rows, ['Total', '', '', '', money(bill.total, bill)]],
    ),
    bill.weather && showWeather(bill.weather, bill),
    notes(bill.warnings),
    `Sources: ${[...sources].join('; ')}\n${footer(bill)}`,
  );
}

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
