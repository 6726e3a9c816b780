import type { Answer } from '../../../projections/answer';
import { countMoves, movesTable } from '../../reports/rate-moves';
import { type Blocks, facts, headline, only, paragraph, type Report, report } from '../../reports/report';
import { section, slotBlock, table } from '../../reports/report';
import { badge, counted, day, either, joined, link, slot, type Text, text } from '../../reports/text';
import type { FilingStep, FilingSummary } from './filing-summary';
import { editList } from './write-report';

export interface Filings extends Answer {
  /** The dockets that have a rate case's positions, with the one whose last position is newest at the end. */
  readonly cases: readonly string[];
  readonly filings: readonly FilingSummary[];
}

export interface FilingAnswer extends Answer, FilingSummary {}

const STEPS: Readonly<Record<FilingStep['step'], string>> = {
  record: 'Filed',
  correct: 'Corrected',
  approve: 'Approved',
  suspend: 'Suspended',
  withdraw: 'Withdrawn',
  reject: 'Rejected',
};

export const stepName = (step: FilingStep['step']): string => STEPS[step];

const filingLink = (filing: string): Text => link('filings', { filing }, filing);

function historyTable(heading: string, steps: readonly (FilingStep & { readonly filing?: string })[]): Blocks {
  const detail = ({ step, order, reason, effective, interim }: FilingStep): Text =>
    joined(
      [
        interim && 'Interim, subject to refund',
        order && `Order ${order}`,
        reason && `${step === 'correct' ? '' : 'Corrects the last decision: '}${reason}`,
        effective && text`Effective ${day(effective)}`,
      ],
      ' · ',
    );
  return table<(typeof steps)[number]>({
    ...{ label: heading, heading, rows: steps },
    columns: [
      { title: 'Filing', optional: true, cell: ({ filing }) => filing },
      { title: 'Step', cell: ({ step }) => either(step, stepName(step)) },
      { title: 'Date', fold: true, cell: ({ date }) => day(date) ?? either('', 'Holds for every date') },
      { title: 'Recorded (UTC)', fold: 'labelled', cell: ({ recordedAt }) => day(recordedAt.slice(0, 10)) },
      { title: 'By', fold: 'labelled', cell: ({ by }) => by },
      { title: 'Position', fold: 'labelled', cell: ({ position }) => link('replay', { at: position }, position) },
      { title: 'Detail', fold: true, cell: detail },
    ],
  });
}

export function filingsReport(answer: Filings): Report {
  const { filings } = answer;
  const later = filings.flatMap(({ filing, history }) => history.slice(1).map((step) => ({ ...step, filing })));
  const register = table<FilingSummary>({
    label: 'Filings',
    heading: either('', counted(filings.length, 'filing')),
    note: 'newest first',
    rows: filings,
    long: 'paged',
    columns: [
      { title: 'Filing', cell: ({ filing }) => filingLink(filing) },
      { title: 'Title', only: 'page', fold: true, cell: ({ title }) => title },
      { title: 'Status', cell: ({ status, interim }) => badge(interim ? 'interim' : status) },
      { title: 'Issued', fold: 'labelled', cell: ({ issued }) => day(issued) },
      { title: 'Effective', fold: 'labelled', cell: ({ effective }) => day(effective) },
      { title: 'Changes', fold: 'labelled', cell: ({ changes }) => changes },
      { title: 'Position', only: 'terminal', cell: ({ history }) => history[0]?.position },
      { title: 'Version', only: 'terminal', cell: ({ version }) => version },
      { title: 'By', only: 'terminal', cell: ({ by }) => by },
      { title: 'Title', only: 'terminal', cell: ({ title }) => title },
    ],
  });
  return report(answer, [register, only('terminal', historyTable('Corrections and decisions', later))]);
}

function correction({ edits = [], changes = [], position, reason, recordedAt }: FilingStep, before: number): Blocks {
  const blocks = [
    editList(`Entries corrected at position ${position}`, edits),
    paragraph(changes.length > 0 ? text`It moved ${countMoves(changes)}.` : 'It moved no rate.'),
    table({ ...movesTable(`Rates corrected at position ${position}`, changes), most: 10 }),
    only('page', paragraph(slot('earlier', before))),
  ];
  return section(text`What the correction of ${day(recordedAt.slice(0, 10))} changed`, blocks, reason);
}

/** The page can put what the filing sets before its history, in the slot `contents`. */
export function filingReport(answer: FilingSummary & Partial<FilingAnswer>): Report {
  const { filing, title, status, issued, effective, dockets, orders, replaces, replacedBy, history } = answer;
  const versions = history.filter(({ step }) => step === 'record' || step === 'correct');
  return report(answer, [
    headline(`${filing} · ${title}`, [badge(answer.interim ? 'interim' : status), either('', [' ', slot('onward')])]),
    facts(
      ['Issued', day(issued)],
      ['Effective', day(effective)],
      dockets.length > 0 && ['Dockets', joined(dockets.map((docket) => link('docket', { docket }, docket)))],
      orders.length > 0 && ['Orders', orders.join(', ')],
      replaces !== null && ['Replaces', filingLink(replaces)],
      replacedBy !== null && ['Replaced by', filingLink(replacedBy)],
    ),
    only('terminal', facts(['Changes', answer.changes], ['Version', answer.version])),
    slotBlock('contents'),
    historyTable('History', history),
    versions.slice(1).map((step, at) => correction(step, (versions[at] as FilingStep).position)),
  ]);
}
