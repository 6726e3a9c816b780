import type { Options, RateValue } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { type Figure, isZero } from '../../../../events/values/figure';
import type { AccountMonth } from '../../../../projections/accounts/roll-forward';
import type { Answer } from '../../../../projections/answer';
import type { Assurance } from '../../../../projections/timeline/evidence';
import { type Block, type Blocks, headline, lines, only, report, type Report, table } from '../../../reports/report';
import { asFigures, assuranceColumns, asText, keyedColumns } from '../../../reports/table';
import { component, day, days, either, figure, id, joined, money, month, options, text } from '../../../reports/text';
import type { FilingText } from '../../filings';
import type { Action } from '../proposal/renewal';

/** How one new rate, or one set of them, comes about. */
export interface Derivation {
  readonly component: string;
  /** The account; `earnings`, `true-up` or `cat`; or a part of a cost: `cost`, `winter`, `interruptible` or `peak`. */
  readonly of: string;
  readonly classes: readonly string[];
  /** An account's balance on the new rates' first day. This and the next three are null for anything else. */
  readonly balance: Figure | null;
  /** The last posted balance, from which that is projected, and its month. Null too where the balance is given. */
  readonly posted: Figure | null;
  readonly through: string | null;
  readonly years: Figure | null;
  /** A year's dollars, before and after the gross-up, and the units that pay them. Null where a rate is given. */
  readonly amount: Figure | null;
  readonly grossedUp: Figure | null;
  readonly quantity: Figure | null;
  /** Null where it differs by class or block. */
  readonly rate: Figure | null;
}

/** An account over its new term, at the proposed rates on the forecast. */
export interface AccountProof {
  readonly account: string;
  readonly until: Day;
  readonly opening: Figure;
  readonly collected: Figure;
  readonly interest: Figure;
  readonly closing: Figure;
  /** The part of the balance that is not amortized, with its interest. */
  readonly carried: Figure;
  /** `closing` less `carried`. */
  readonly leftOver: Figure;
  /** The most that rounding the rates, and each month's cents, can leave. */
  readonly rounding: Figure;
  readonly months: readonly AccountMonth[];
}

export interface PgaRate {
  readonly component: string;
  readonly class: string;
  readonly charge: string;
  readonly when: Options | null;
  readonly months: readonly number[] | null;
  readonly action: Action;
  /** One figure, or one a block. Null where there was no rate. */
  readonly before: RateValue | null;
  readonly after: RateValue;
}

export interface Pga extends Answer, Assurance {
  readonly filing: string;
  readonly effective: Day;
  /** The last day of the year that it is for. */
  readonly until: Day;
  /** The name of the forecast's file. */
  readonly determinants: string;
  readonly derivations: readonly Derivation[];
  readonly proofs: readonly AccountProof[];
  readonly rates: readonly PgaRate[];
  /** Ready for `record`. */
  readonly proposal: FilingText;
}

const OTHER_ACTIONS = { summed: 'Summed again', kept: 'Kept', ended: 'Ended' } as const;

/** Every rate before and after, a row for each block. Only a download has it. */
function everyRate(pga: Pga): Block {
  const rows = pga.rates.flatMap((rate: PgaRate) => {
    const [before, after] = [[rate.before].flat(), [rate.after].flat()];
    const blocks = Math.max(before.length, after.length);
    return Array.from({ length: blocks }, (_, at) => ({
      ...rate,
      block: blocks > 1 ? String(at + 1) : null,
      before: before[before.length > 1 ? at : 0],
      after: after[after.length > 1 ? at : 0],
    }));
  });
  const columns = keyedColumns<(typeof rows)[number]>({
    ...asText('component', 'class', 'charge'),
    when: ({ when }) => options(when),
    months: ({ months }) => months?.join(' '),
    ...asFigures('block'),
    ...asText('action'),
    ...asFigures('before', 'after'),
  });
  return table({ label: 'Rates', rows, columns: [...columns, ...assuranceColumns(pga)] });
}

type Workings = Pick<Pga, 'derivations' | 'proofs' | 'rates'>;

function proofTable({ proofs, derivations }: Workings): Block {
  const source = (account: string): Derivation | undefined => derivations.find((it) => it.of === account && it.balance);
  return table({
    heading: 'Each account at the new rates',
    rows: proofs.map((proof) => ({ ...source(proof.account), ...proof })),
    columns: [
      { title: 'Account', cell: (it) => id(it.account) },
      { title: 'Posted', optional: true, only: 'terminal', cell: (it) => it.posted && money(it.posted) },
      { title: 'At', optional: true, only: 'terminal', cell: (it) => month(it.through) },
      { title: 'Opening', fold: 'labelled', cell: (it) => money(it.opening) },
      { title: 'Interest', fold: 'labelled', cell: (it) => money(it.interest) },
      { title: 'Collected', fold: 'labelled', cell: (it) => money(it.collected) },
      { title: 'Until', under: 'Account', cell: (it) => either(it.until, text`until ${day(it.until)}`) },
      { title: 'Carried', optional: true, fold: 'labelled', cell: (it) => !isZero(it.carried) && money(it.carried) },
      { title: 'Left', cell: (it) => money(it.leftOver) },
      {
        title: 'Rounding',
        under: 'Left',
        cell: (it) => either(money(it.rounding), text`within ${money(it.rounding)}`),
      },
    ],
  });
}

export function pgaBlocks(pga: Workings): Blocks {
  const { derivations } = pga;
  const underived = pga.rates.filter((rate) => !derivations.some((it) => it.component === rate.component));
  const others = Object.entries(OTHER_ACTIONS).map(([action, words]) => {
    const names = new Set(underived.flatMap((rate) => (rate.action === action ? rate.component : [])));
    return names.size > 0 && text`${words}: ${joined([...names].map(component))}.`;
  });
  return [
    table({
      heading: 'How the new rates come about',
      rows: derivations,
      columns: [
        { title: 'Component', cell: (it) => component(it.component) },
        { title: 'From', under: 'Component', cell: (it) => id(it.of) },
        { title: 'Years', optional: true, fold: 'labelled', cell: (it) => it.years && figure(it.years) },
        { title: 'A year', only: 'terminal', cell: (it) => it.amount && money(it.amount) },
        { title: 'Grossed up', fold: 'labelled', cell: (it) => it.grossedUp && money(it.grossedUp) },
        { title: 'Units', fold: 'labelled', cell: (it) => it.quantity && figure(it.quantity) },
        { title: 'Rate', cell: ({ rate }) => (rate === null ? 'by class' : money(rate)) },
      ],
    }),
    proofTable(pga),
    lines(others),
  ];
}

export function pgaReport(pga: Pga): Report {
  const title = headline(`Filing ${pga.filing}`, text`for ${days(pga.effective, pga.until)}`, pga);
  return report(pga, [only('terminal', title), pgaBlocks(pga), everyRate(pga)]);
}
