import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import type { Verdict } from '../../../events/filings/kinds';
import { isOpening, type LedgerEvent } from '../../../events/log/ledger-event';
import type { Book } from '../../../projections/book';
import type { Status } from '../../../projections/register/filing-register';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { type Receipt, receiptOf, WriterService } from '../../platform/ledger/writer.service';
import { textField } from '../../platform/operations/fields';
import type { BookBatch } from './batch';
import { ShippedStamp } from './default-ledger';
import { type FilingSource, type FilingText, readFilingTexts } from './filing-text';
import type { Intent, Outcome } from './plan-filings';
import type { Preview } from './preview';
import { shippedBooks, shippedTexts } from './shipped';
import type { Slip } from './warnings';

export interface WriteOptions {
  /** The book that the filings must belong to. */
  readonly book?: string;
  /** Check and report, but write nothing. */
  readonly dryRun?: boolean;
}

export interface FilingOutcome {
  readonly book: string;
  readonly filing: string;
  readonly outcome: Outcome;
}

/** With `dryRun`, it also has the `changes`, `rules` and `findings` that the write would bring. */
interface Written extends Receipt, Partial<Preview> {
  readonly dryRun: boolean;
  readonly warnings: readonly Slip[];
}

/** `book`, `position` and `head` are those of the last of `receipts`, which has one for each book. */
export interface Recording extends Written {
  readonly filings: readonly FilingOutcome[];
  readonly receipts: readonly Receipt[];
}

export interface DecisionRequest extends WriteOptions {
  readonly filing: string;
  readonly decision: Verdict;
  readonly date: Day;
  readonly order?: string;
  /** With an approval: the date that takes the place of the filing's own. */
  readonly effective?: Day;
}

export interface Decided extends Written {
  readonly filing: string;
  readonly status: Status;
}

/** Everything that adds to a book. The parser and validators load on first use, as most commands only read. */
@Injectable()
export class IntakeService {
  constructor(
    private readonly books: BooksService,
    private readonly writer: WriterService,
    private readonly clock: Clock,
  ) {}

  async record(sources: readonly FilingSource[], options: WriteOptions = {}): Promise<Recording> {
    return this.take(await readFilingTexts(sources), { as: 'record' }, options);
  }

  async correct(sources: readonly FilingSource[], options: WriteOptions & { reason: string }): Promise<Recording> {
    const { readReason } = await import('./plan-filings');
    const reason = readReason(textField('reason', options.reason));
    return this.take(await readFilingTexts(sources), { as: 'correction', reason }, options);
  }

  /** Records the shipped filings that the ledger lacks, and corrects those that have changed. */
  recordShipped(options: WriteOptions = {}): Promise<Recording> {
    return this.take(shippedTexts(), { as: 'shipped' }, options);
  }

  /** Whether `recordShipped` would change a book that the ledger file at `path` already has. */
  async lacksShipped(path: string): Promise<boolean> {
    const texts = shippedTexts();
    const stamp = new ShippedStamp(path, texts);
    if (stamp.isCurrent()) return false;
    // With no shipped book in the ledger there is nothing to compare, and so nothing to stamp.
    if (!(await this.books.list()).some((book) => shippedBooks().includes(book))) return false;
    try {
      const batches = await this.check(texts, { as: 'shipped' });
      if (batches.some(({ plan }) => plan.before.head.position > 0 && plan.commits.length > 0)) return true;
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      return error.code === 'invalid-filing';
    }
    stamp.renew();
    return false;
  }

  async decide({ book, dryRun = false, ...request }: DecisionRequest): Promise<Decided> {
    const { planDecision, readDecision } = await import('./plan-decision');
    const decision = readDecision(request);
    const namesIn = ({ filings, head }: Book): string[] =>
      filings.standings({ position: head.position }).map(({ version }) => version.opening.filing);
    const isIn = (it: Book): boolean => namesIn(it).includes(decision.filing);
    const id = await this.books.choose(book, { noun: 'filing', typed: decision.filing, isIn, namesIn });
    const { slipsOfDecided } = await import('./warnings');
    const { decided, receipt } = await this.commit(id, dryRun, (current) => {
      const plan = planDecision(current, decision);
      return { ...plan, warnings: plan.status === 'approved' ? slipsOfDecided(plan.after, decision.filing) : [] };
    });
    const { status, warnings, before, after } = decided;
    const effects = dryRun && (await this.preview([{ before, after, filings: [decision.filing] }]));
    return { ...receipt, dryRun, filing: decision.filing, status, warnings, ...effects };
  }

  private async preview(writes: readonly { before: Book; after: Book; filings: string[] }[]): Promise<Preview> {
    const { preview } = await import('./preview');
    const previews = writes.map(({ before, after, filings }) => preview(before, after, filings, this.clock.today()));
    return {
      changes: previews.flatMap((it) => it.changes),
      rules: previews.flatMap((it) => it.rules),
      findings: previews.flatMap((it) => it.findings),
    };
  }

  private async check(texts: readonly FilingText[], intent: Intent, book?: string): Promise<BookBatch[]> {
    const { checkBatch } = await import('./batch');
    return checkBatch(texts, intent, (id) => this.books.current(id), book);
  }

  private async take(texts: readonly FilingText[], intent: Intent, options: WriteOptions): Promise<Recording> {
    const { dryRun = false } = options;
    const filings: FilingOutcome[] = [];
    const receipts: Receipt[] = [];
    const batches = await this.check(texts, intent, options.book);
    const { slipsOfFiles } = await import('./warnings');
    const warnings = intent.as === 'shipped' ? [] : batches.flatMap(({ plan }) => slipsOfFiles(plan.after, plan.files));
    const writes = batches.map(({ plan }) => ({ ...plan, filings: plan.files.map(({ filing }) => filing.filing) }));
    const effects = dryRun && (await this.preview(writes));
    for (const batch of batches) {
      const book = batch.plan.before.id;
      // After a conflict, the filings that had already landed look unchanged.
      const landed = new Map<string, Outcome>();
      const note = ([first]: readonly LedgerEvent[]): void => {
        if (first && isOpening(first)) landed.set(first.data.filing, first.data.reason ? 'corrected' : 'recorded');
      };
      const { decided, receipt } = await this.commit(book, dryRun, (current) => batch.planFor(current), note);
      for (const [filing, outcome] of new Map([...decided.outcomes, ...landed]))
        filings.push({ book, filing, outcome });
      receipts.push(receipt);
    }
    return { ...(receipts.at(-1) as Receipt), dryRun, filings, receipts, warnings, ...effects };
  }

  private async commit<P extends { commits: readonly (readonly LedgerEvent[])[] }>(
    id: string,
    dryRun: boolean,
    decide: (book: Book) => P,
    onAppended?: (events: readonly LedgerEvent[]) => void,
  ): Promise<{ decided: P; receipt: Receipt }> {
    if (!dryRun) return this.writer.write(id, decide, onAppended);
    const book = await this.books.current(id);
    return { decided: decide(book), receipt: receiptOf(id, book.head) };
  }
}
