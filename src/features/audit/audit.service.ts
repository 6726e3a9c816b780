import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { type Assurance, strictRefusal, type Warning } from '../../../projections/timeline/evidence';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { dayField, optional } from '../../platform/operations/fields';
import { type Answer, answerOf, type Question } from '../../platform/operations/question';
import type { Finding } from './finding';
import { type SheetInForce, sheetsInForce } from './sheets-in-force';

export interface AuditQuestion extends Question {
  /** By default, today. */
  readonly on?: Day;
}

export interface Audit extends Answer {
  readonly on: Day;
  readonly findings: readonly Finding[];
}

export interface Sheets extends Answer, Assurance {
  readonly on: Day;
  readonly sheets: readonly SheetInForce[];
}

function warningsOf(sheets: readonly SheetInForce[], proposals: ReadonlySet<string>): Warning[] {
  const warn = (code: string, test: (sheet: SheetInForce) => boolean, why: string): Warning[] => {
    const numbers = sheets.filter(test).map(({ number }) => number);
    return numbers.length > 0 ? [{ code, message: `${why}: ${numbers.join(', ')}.` }] : [];
  };
  return [
    ...warn('stale', ({ doubt }) => doubt === 'overdue', 'A newer revision was due, and none is on record, for'),
    ...warn('proposed', ({ filing }) => proposals.has(filing), 'Not approved'),
    ...warn(
      'missing-revisions',
      ({ doubt }) => doubt === 'missing-revisions',
      'The next revision is not on record for',
    ),
  ];
}

@Injectable()
export class AuditService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  async audit(question: AuditQuestion = {}): Promise<Audit> {
    const on = optional(dayField, 'on', question.on) ?? this.clock.today();
    const tariff = await this.books.tariff(question);
    const { auditFindings } = await import('./findings');
    return { ...answerOf(tariff), on, findings: auditFindings(tariff, on) };
  }

  async sheets(question: AuditQuestion = {}): Promise<Sheets> {
    const on = optional(dayField, 'on', question.on) ?? this.clock.today();
    const tariff = await this.books.tariff(question);
    const sheets = sheetsInForce(tariff, on);
    if (sheets.length === 0) {
      const [first] = tariff
        .filings()
        .map(({ effective }) => effective)
        .sort();
      const hint = first !== undefined && first > on ? ` Its first filing takes effect on ${first}.` : '';
      throw new RatebookError('no-sheets', `${tariff.book.id} has no sheets on record for ${on}.${hint}`);
    }
    const pending = tariff.filings().filter(({ status }) => status !== 'approved');
    const warnings = warningsOf(sheets, new Set(pending.map(({ version }) => version.opening.filing)));
    const [objection] = warnings;
    if (question.strict && objection) throw strictRefusal(objection.message);
    return { ...answerOf(tariff), on, certainty: objection?.code === 'stale' ? 'stale' : 'filed', warnings, sheets };
  }
}
