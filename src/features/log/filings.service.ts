import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import type { Commit } from '../../../events/log/commit';
import { quoted, RatebookError } from '../../../events/values/error';
import type { Verdict } from '../../../events/filings/kinds';
import type { Standing, Status } from '../../../projections/register/filing-register';
import { BooksService } from '../../platform/ledger/books.service';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';

export interface FilingStep {
  readonly step: 'record' | 'correct' | Verdict;
  /** The filing's issue date or the decision's date. A correction has none: it holds for every date. */
  readonly date: Day | null;
  readonly order: string | null;
  readonly effective: Day | null;
  readonly reason: string | null;
  /** The number of the step's first event; `position` is that of its last. */
  readonly firstEvent: number;
  readonly position: number;
  readonly recordedAt: string;
}

export interface FilingSummary {
  readonly filing: string;
  readonly title: string;
  readonly status: Status;
  readonly issued: Day;
  readonly effective: Day;
  readonly dockets: readonly string[];
  readonly orders: readonly string[];
  readonly changes: number;
  readonly history: readonly FilingStep[];
}

export interface Filings extends Answer {
  readonly filings: readonly FilingSummary[];
}

export interface FilingAnswer extends Answer, FilingSummary {}

function stepOf(commit: Commit): FilingStep {
  const { position } = commit.head;
  if (commit.type === 'decision') {
    const { decision: step, date, order = null, effective = null } = commit.decision;
    return {
      step,
      date,
      order,
      effective,
      reason: null,
      firstEvent: position,
      position,
      recordedAt: commit.recordedAt,
    };
  }
  const { reason = null, issued, effective, changeCount } = commit.opening;
  const [step, date] = reason === null ? (['record', issued] as const) : (['correct', null] as const);
  const firstEvent = position - changeCount - 1;
  return { step, date, order: null, effective, reason, firstEvent, position, recordedAt: commit.recordedAt };
}

function summaryOf({ version, versions, decisions, status, effective }: Standing): FilingSummary {
  const { filing, title, issued, dockets, orders, changeCount: changes } = version.opening;
  const history = [...versions, ...decisions].map(stepOf).sort((a, b) => a.position - b.position);
  return { filing, title, status, issued, effective, dockets, orders, changes, history };
}

@Injectable()
export class FilingsService {
  constructor(private readonly books: BooksService) {}

  /** Every filing that the view knows of, whether or not it counts. */
  async filings(question: Question = {}): Promise<Filings> {
    const tariff = await this.books.tariff(question);
    return { ...answerOf(tariff), filings: tariff.book.filings.standings(tariff.view).map(summaryOf) };
  }

  async filing(question: Question & { readonly filing: string }): Promise<FilingAnswer> {
    const tariff = await this.books.tariff(question);
    const { book, view } = tariff;
    const standing = book.filings.standing(question.filing, view);
    if (standing) return { ...answerOf(tariff), ...summaryOf(standing) };
    const isLater = book.filings.standing(question.filing, { position: book.head.position }) !== undefined;
    const message = `${book.id} has no filing ${quoted(question.filing)}${isLater ? ' by that date or position' : ''}.`;
    throw new RatebookError('unknown-filing', message, { field: 'filing' });
  }
}
