import type { Day } from '../../../events/values/calendar';
import { type Figure, isZero } from '../../../events/values/figure';
import { capitalized } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { blockUsage } from '../../reports/charges';
import { type Blocks, headline, only, paragraph, report, type Report, table } from '../../reports/report';
import { assuranceColumns } from '../../reports/table';
import { day, figure, money, percent, rateClass, text, type Text } from '../../reports/text';
import type { FilingText } from '../filings';
import type { AllocatedRate, Spread } from './spread';
import type { Method } from './weights';

/** The amount, paid off month by month at the rounded rates. */
export interface AllocatedTerm {
  readonly until: Day;
  readonly interest: Figure;
  /** Before the gross-up. */
  readonly amortized: Figure;
  readonly closing: Figure;
}

export interface Allocated extends Spread {
  readonly on: Day;
  readonly method: Method;
  /** After the customers' share, and with the residual. */
  readonly amount: Figure;
  readonly revenueSensitive: Figure;
  readonly grossedUp: Figure;
  /** What the rates are to collect in a year. It is `grossedUp`, unless there is another term or interest. */
  readonly yearly: Figure;
  /** `yearly` less `collected`: what the rounding of the rates leaves over. */
  readonly leftOver: Figure;
}

export interface Allocation extends Answer, Assurance, Allocated {
  /** Null unless temporary rates are proposed to pay the amount off. */
  readonly term: AllocatedTerm | null;
  /** Ready for `record`. Null unless one is asked for. */
  readonly proposal: FilingText | null;
}

export function leftByRounding(leftOver: Figure, amount: Figure): Text {
  if (isZero(leftOver)) return 'Rounding leaves nothing over.';
  const way = leftOver.startsWith('-') === amount.startsWith('-') ? 'fall short of' : 'overshoot';
  return text`Once rounded, the rates ${way} the amount by ${money(leftOver.replace('-', ''))}.`;
}

function newRates(allocation: Allocation): Blocks {
  const { field, many } = UNITS[allocation.unit];
  const usage = ({ class: code, block }: AllocatedRate): Text => {
    const blocks = allocation.rates.filter((it) => it.class === code);
    return blocks.length > 1 && blockUsage(blocks, block - 1);
  };
  return table<AllocatedRate>({
    heading: 'The new rates',
    long: 'shortened',
    rows: allocation.rates,
    columns: [
      { title: 'Class', key: 'class', cell: (it) => rateClass(it.class) },
      { title: 'Block', key: 'block', only: 'terminal', cell: (it) => it.block },
      { title: 'Usage', under: 'Class', cell: usage },
      { key: 'up_to', cell: (it) => figure(it.upTo) },
      { title: capitalized(many), key: field, fold: 'labelled', cell: (it) => figure(it.therms) },
      { title: 'Rate', key: 'rate', cell: (it) => money(it.rate) },
      { title: 'Collected', key: 'collected', fold: 'labelled', cell: (it) => money(it.collected) },
      ...assuranceColumns(allocation),
    ],
  });
}

export function allocationReport(allocation: Allocation): Report {
  const { amount, revenueSensitive, grossedUp, method, on, collected, leftOver, yearly, term } = allocation;
  const basis = method === 'equal-cent' ? UNITS[allocation.unit].many : method.replace('equal-', '');
  const grossing = text`${money(amount)} grossed up by ${percent(revenueSensitive)} is ${money(grossedUp)}`;
  return report(allocation, [
    only('terminal', [
      headline(grossing, text`allocated by ${method} on ${day(on)}`, allocation),
      table({
        label: 'Shares',
        rows: allocation.classes,
        columns: [
          { title: 'Class', cell: (it) => rateClass(it.class) },
          { title: basis, cell: (it) => figure(it.basis) },
          { title: 'Share', cell: (it) => money(it.share) },
          { title: 'Collected', cell: (it) => money(it.collected) },
        ],
      }),
    ]),
    newRates(allocation),
    only('page', paragraph(text`${grossing}.`)),
    term && yearly !== grossedUp
      ? paragraph(
          text`The rates collect ${money(collected)} a year. By ${day(term.until)} they pay off ${money(term.amortized)}, with ${money(term.interest)} of interest. ${leftByRounding(term.closing, amount)}`,
        )
      : paragraph(text`The rates collect ${money(collected)}. ${leftByRounding(leftOver, grossedUp)}`),
  ]);
}
