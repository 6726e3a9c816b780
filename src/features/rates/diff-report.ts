import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { titled } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { Cause, IncludedCause, RangeChange, RateChangeEntry } from '../../../projections/timeline/rate-changes';
import type { BillChange, BillPart } from '../../pricing/comparison/bill-change';
import type { ChangePart } from '../../pricing/comparison/parts';
import { chargeTitle, classTitle, ending, hasBlocks, usageRange } from '../../reports/charges';
import {
  type Blocks,
  facts,
  headline,
  only,
  paragraph,
  type Report,
  report,
  section,
  slotBlock,
  table,
} from '../../reports/report';
import type { Column } from '../../reports/table';
import {
  cite,
  component,
  counted,
  day,
  either,
  figure,
  joined,
  kind,
  link,
  type LinkParams,
  money,
  signed,
  slot,
  type Text,
  text,
} from '../../reports/text';
import { causesTable } from './history-report';

export interface ExplainedChange extends RateChangeEntry {
  readonly parts: readonly ChangePart[];
}

export interface ExplainedRange extends RangeChange {
  readonly parts: readonly ChangePart[];
}

export interface Diff extends Answer, Assurance {
  readonly class: string;
  readonly from: Day;
  readonly to: Day;
  /**
   * Only where two views are compared: the earlier side's. Ask with it as `at` and `knownOn` to see that side whole.
   */
  readonly before?: { readonly position: number; readonly knownOn: Day | null };
  /** The proposals that only the later side counts. */
  readonly proposals: readonly string[];
  readonly changes: readonly ExplainedChange[];
  /** Only for charges whose blocks' bounds move: their rates by usage, which `changes` gives by block number. */
  readonly ranges?: readonly ExplainedRange[];
  /** Null unless `therms` is given. */
  readonly bill: BillChange | null;
}

type Move = Pick<Cause, 'before' | 'after' | 'change'>;
type ChangedRate = ExplainedChange & { readonly name: Text };

type RowCause = ChangePart & Partial<BillPart>;

/** A row of a waterfall: the figure before or after, or one `part` of the change between them. */
export interface WaterfallRow<Part = unknown> {
  readonly name: Text;
  readonly amount: Figure | null;
  readonly part?: Part;
}

/** With more, the terminal explains only the rate that has the most, unless it is asked for the detail. */
const MOST_CAUSES = 30;

const MOVE_COLUMNS: Column<Move>[] = [
  { title: 'Before', fold: 'labelled', cell: ({ before }) => money(before) },
  { title: 'After', fold: 'labelled', cell: ({ after }) => money(after) },
  { title: 'Change', cell: ({ change }) => signed(money(change)) },
];

function sideNames({ from, to, proposals, before, position }: Diff): [Text, Text] {
  if (before) {
    const known = before.knownOn && text`, as known on ${day(before.knownOn)}`;
    const on = (it: string): Text => from !== to && text`, on ${day(it)}`;
    return [text`At position ${before.position}${known}${on(from)}`, text`At position ${position}${on(to)}`];
  }
  if (proposals.length === 0) return [text`On ${day(from)}`, text`On ${day(to)}`];
  return [text`Approved, on ${day(from)}`, text`With ${proposals.join(', ')}, on ${day(to)}`];
}

/** What the two sides are. */
export function comparedSides({ from, to, proposals, before, position }: Diff): Text {
  if (before) {
    const known = before.knownOn && text`as known on ${day(before.knownOn)} `;
    return text`${day(from)} ${known}at position ${before.position}, against ${from === to ? 'the same day' : day(to)} at position ${position}`;
  }
  if (proposals.length === 0) return text`${day(from)} against ${day(to)}`;
  return text`proposal ${proposals.join(', ')} on ${day(to)}, against the approved rates${from !== to && text` of ${day(from)}`}`;
}

/** From one figure to the other, a cause at a time. `causes` tell a part that a filing set from one that ran out. */
function waterfall(
  label: string,
  diff: Diff,
  move: Move & Pick<ChangedRate, 'parts'>,
  causes: readonly Cause[],
): Blocks {
  const [earlier, later] = sideNames(diff);
  const kinds = move.parts.map((part) => part.kind);
  const steps: WaterfallRow<RowCause>[] = [
    { name: earlier, amount: move.before },
    ...move.parts
      .toSorted((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))
      .map((part) => {
        const name = either(part.component ?? 'rounding', part.name === part.component ? titled(part.name) : part.name);
        return { name, amount: part.change, part };
      }),
    { name: later, amount: move.after },
  ];
  const why = ({ unsplit, covers, charge, ...part }: RowCause): Text[] => [
    unsplit === 'unitemized'
      ? [either('cannot', 'Cannot'), ' be split', covers.length > 0 && text`: net of ${counted(covers.length, 'item')}`]
      : kind(part.kind),
    !unsplit && ending(causes.find((cause) => cause.component === part.component)?.how ?? 'set'),
    charge && chargeTitle(charge),
    part.filing !== null &&
      (covers.length > 0
        ? link('filings', { filing: part.filing }, part.filing)
        : cite({ ...part, charge, filing: part.filing })),
  ];
  const isKnown = steps.every(({ amount }) => amount !== 'unknown');
  return [
    table<WaterfallRow<RowCause>>({
      label,
      rows: steps,
      rowStyle: ({ part }) => !part && 'total',
      columns: [
        { title: 'Cause', cell: ({ name }) => name },
        isKnown && {
          title: 'Step by step',
          only: 'page',
          picture: true,
          fold: true,
          cell: (step) => slot('bar', { steps, step }),
        },
        { title: 'Amount', cell: ({ amount, part }) => (part ? signed(money(amount)) : money(amount)) },
        { title: 'Why', under: 'Cause', cell: ({ part }) => part && joined(why(part), either('; ', ' · ')) },
      ],
    }),
    slotBlock('scale', steps),
  ];
}

/** A charge whose bounds move is compared by usage, since its blocks' numbers no longer mean the same. */
function changedRates({ changes, ranges = [], unit }: Diff): ChangedRate[] {
  const isBlocked = hasBlocks(changes);
  return [...new Set(changes.map(({ charge }) => charge))].flatMap((charge): ChangedRate[] => {
    const byUsage = ranges.filter((it) => it.charge === charge);
    if (byUsage.length > 0)
      return byUsage.map((it) => ({
        ...it,
        upTo: undefined,
        name: text`${chargeTitle(charge)}, ${usageRange(it)} ${UNITS[unit].many}`,
      }));
    return changes
      .filter((it) => it.charge === charge)
      .map((it) => ({ ...it, name: [chargeTitle(charge), isBlocked(it) && `, block ${it.block}`] }));
  });
}

function rateSection(diff: Diff, rate: ChangedRate): Blocks {
  const included = table<IncludedCause>({
    label: 'Parts that changed inside a component',
    rows: rate.included ?? [],
    columns: [
      { title: 'Included, and not added again', cell: (part) => component(part.component) },
      ...MOVE_COLUMNS,
      {
        title: 'Inside',
        under: 'Included, and not added again',
        cell: (part) => text`Inside ${component(part.within)} ${cite(part)}`,
      },
    ],
  });
  const steps = waterfall("Causes of the rate's change", diff, rate, rate.causes);
  return section(rate.name, [steps, only('page', included)], text`${signed(money(rate.change))}, by cause`);
}

/** The rates that differ, and their causes. The page shows those of the rate that `address` names. */
export function rateDifferences(diff: Diff, address: LinkParams = {}, detail = false): Blocks {
  const rates = changedRates(diff);
  const chosen =
    rates.find(({ charge, block }) => charge === String(address.charge) && block === (Number(address.block) || 1)) ??
    rates.toSorted((a, b) => b.causes.length - a.causes.length)[0];
  if (!chosen) return paragraph('No rate differs. Every charge of this class is the same on both sides.');
  // Where one side has only a sum and the other its items, the causes alone would make every item look new.
  const netted = rates.filter(({ parts }) => parts.some(({ covers }) => covers.length > 0));
  const isShort = detail || rates.flatMap(({ causes }) => causes).length <= MOST_CAUSES;
  const hints = [
    diff.ranges && 'The blocks differ, so each row is the same usage on both sides.',
    rates.length > 1 && either('', ' Choose one to see its causes.'),
  ];
  return [
    table<ChangedRate>({
      heading: 'Rates that differ',
      note: hints,
      rows: rates,
      rowStyle: (row) => rates.length > 1 && row === chosen && 'chosen',
      columns: [
        { title: 'Rate', cell: ({ charge, block, name }) => link('compare', { ...address, charge, block }, name) },
        ...MOVE_COLUMNS,
      ],
    }),
    only('page', rateSection(diff, chosen)),
    only(
      'terminal',
      isShort
        ? [netted.map((rate) => rateSection(diff, rate)), section('Every cause', causesTable(rates))]
        : [rateSection(diff, chosen), paragraph(text`For every cause of every rate, add ${{ field: 'detail' }}.`)],
    ),
  ];
}

/** The sample bill on each side, and what moved it. */
export function billDifference(diff: Diff): [totals: Blocks, causes: Blocks] {
  const { bill } = diff;
  if (!bill) return [false, false];
  const [earlier, later] = sideNames(diff);
  const usage = text`for a month of ${figure(bill.therms)} ${UNITS[diff.unit].many}`;
  return [
    facts(
      [earlier, money(bill.before)],
      [later, money(bill.after)],
      ['Change', signed(money(bill.change)), [usage, bill.totalLabel !== 'Total' && `. ${bill.totalLabel}.`]],
    ),
    waterfall("Causes of the bill's change", diff, bill, []),
  ];
}

export function diffReport(diff: Diff, { detail }: { detail?: boolean } = {}): Report {
  const [totals, causes] = billDifference(diff);
  return report(diff, [
    headline(classTitle(diff.class), comparedSides(diff), diff),
    totals,
    causes && section("A month's bill", causes, 'by cause'),
    rateDifferences(diff, {}, detail),
  ]);
}
