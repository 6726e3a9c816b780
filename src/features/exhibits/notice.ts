import type { Kind } from '../../../events/filings/kinds';
import { Exact, type Figure, isZero, toFigure, UNKNOWN } from '../../../events/values/figure';
import { grouped, nounFor } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import { isPending } from '../../../projections/register/filing-register';
import type { Block, Paper, PaperRow } from '../../platform/docx/paper';
import type { ClassImpact } from '../rate-case';
import type { Case } from './case';
import type { Totals } from './revenue';
import type { Study } from './study';
import { listed, longDate, money } from './words';

const REASONS: Readonly<Partial<Record<Kind, string>>> = {
  'general-rate-case': 'A review of the cost of running the gas system, which sets the base rates.',
  'pga-update': 'An update of the cost of buying gas and bringing it to the system.',
  'edit-amortization': 'The settling of income taxes that were collected under earlier tax rates.',
  'cat-deferral': 'The recovery of a tax on business activity.',
  'deferral-amortization': 'The settling of past differences between what rates collected and what was spent.',
  decoupling: 'An adjustment for gas use that was above or below the forecast.',
  rider: 'A change to a charge for a particular program or service.',
  'bill-credit': 'A credit on bills, which the average bills here do not count.',
};

/** Worked from the amounts, and not from the percent with two decimals, which would round twice. */
function percentOf({ before, change }: Totals): Figure | undefined {
  return isZero(before) ? undefined : toFigure(new Exact(change).times(100).div(new Exact(before).abs()), 1);
}

function movementOf(totals: Totals, currency: string, decimals = 2): string {
  if (isZero(totals.change)) return 'stay the same';
  const amount = money(toFigure(new Exact(totals.change).abs(), decimals), currency);
  const percent = percentOf(totals)?.replace('-', '');
  return `${totals.change.startsWith('-') ? 'fall' : 'rise'} by ${amount}${percent ? `, or ${percent}%` : ''}`;
}

const useOf = ({ averageTherms }: ClassImpact): string => grouped(toFigure(new Exact(averageTherms), 1));

function rowOf(impact: ClassImpact, currency: string): PaperRow {
  const { name, before, after, change } = impact;
  const sign = isZero(change) ? '' : change.startsWith('-') ? '−' : '+';
  const percent = percentOf(impact)?.replace('-', '');
  const bills = [money(before, currency), money(after, currency), sign + money(change.replace('-', ''), currency)];
  const title = name === impact.class ? name : `${name} (${impact.class})`;
  return { cells: [title, useOf(impact), ...bills, percent ? `${sign}${percent}%` : ''] };
}

function billsOf({ currency, unit }: Case, study: Study, revenue: Totals, will: string): Block[] {
  const billed = study.classes.flatMap(({ bill, volumes: { customers = '0' } }) =>
    bill && !isZero(customers) ? { ...bill.impact, customers } : [],
  );
  const [largest] = billed.toSorted((a, b) => new Exact(b.customers).cmp(a.customers));
  if (!largest) return [];
  const { name, before, after } = largest;
  const lead = `The average monthly bill for ${name} ${will} ${movementOf(largest, currency)}.`;
  const detail = ` For ${useOf(largest)} ${UNITS[unit].many} a month, it is ${money(before, currency)} now and ${will} be ${money(after, currency)}.`;
  const titles = [`Monthly ${UNITS[unit].many}`, 'Bill now', 'New bill', 'Change', 'Percent'];
  const yearly =
    revenue.change === UNKNOWN ? '' : ` Yearly revenue from these classes ${will} ${movementOf(revenue, currency, 0)}.`;
  return [
    { heading: 'What it means for your bill' },
    { paragraph: [{ text: lead, bold: true }, detail] },
    {
      columns: [
        { title: 'Service', width: 4.6 },
        ...titles.map((title, at) => ({ title, right: true, width: at < 4 ? 1.1 : 0.9 })),
      ],
      rows: billed.map((impact) => rowOf(impact, currency)),
    },
    { paragraph: `Your own bill depends on how much gas you use.${yearly}` },
  ];
}

/** The customer notice. `contact` says where to ask or comment, which no filing records. */
export function noticeOf(it: Case, study: Study, revenue: Totals, contact: string | undefined): Paper {
  const { header, standing, utility, day } = it;
  const { status } = standing;
  const will = status === 'approved' ? 'will' : 'would';
  const kinds = new Set(standing.version.changes.filter(({ basis }) => basis === 'filed').map(({ kind }) => kind));
  const reasons = Object.entries(REASONS).flatMap(([kind, reason]) => (kinds.has(kind as Kind) ? reason : []));
  const outcome = isPending(status)
    ? 'The commission has yet to decide, and may set other rates than these.'
    : `The filing ${status === 'approved' ? 'is approved' : `was ${status}, and is not in effect`}.`;
  const dockets =
    header.dockets.length > 0 ? `, ${nounFor(header.dockets.length, 'docket')} ${listed(header.dockets)}` : '';
  const caveats = study.warnings.filter(({ code }) => ['partial', 'not-compared', 'stale'].includes(code));
  const title = `Notice of ${status === 'approved' ? 'a' : 'a proposed'} change in gas rates`;
  const blocks: Block[] = [
    { title },
    {
      paragraph: `On ${longDate(header.issued)}, ${utility} filed Advice No. ${header.filing}: ${header.title.replace(/\.$/, '')}. It ${will} apply to service on and after ${longDate(day)}. ${outcome}`,
    },
    ...billsOf(it, study, revenue, will),
    ...(reasons.length > 0 ? [{ heading: 'What is in the filing' }, { bullets: reasons }] : []),
    { heading: 'Questions and comments' },
    {
      paragraph: `${contact ?? `Ask ${utility} or the commission for a copy of the filing, or for how to comment.`} Please mention Advice No. ${header.filing}${dockets}.`,
    },
    {
      note: 'An average bill is a month of average use in normal weather. It has no yearly credit, and no tax or fee that the tariff gives no figure for.',
    },
    ...caveats.map(({ message }) => ({ note: message })),
  ];
  return { title, author: utility, sections: [{ header: [[[{ text: utility, bold: true }]]], blocks }] };
}
