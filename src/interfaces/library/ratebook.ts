import { Injectable } from '@nestjs/common';
import { type Audit, type AuditQuestion, AuditService, type Sheets } from '../../features/audit/audit.service';
import type { Bill } from '../../pricing/bill';
import { BillingService } from '../../features/bills/billing.service';
import { type CreditQuestion, type Credits, CreditService } from '../../features/bills/credit.service';
import type { BillRequest } from '../../pricing/request';
import type { FilingSource } from '../../features/filings/filing-text';
import {
  type Decided,
  type DecisionRequest,
  IntakeService,
  type Recording,
  type WriteOptions,
} from '../../features/filings/intake.service';
import { BooksService } from '../../platform/ledger/books.service';
import type { Receipt } from '../../platform/ledger/writer.service';
import { type Mddv, type MddvQuestion, MddvService } from '../../features/mddv/mddv.service';
import {
  type Diff,
  type DiffQuestion,
  type History,
  type HistoryQuestion,
  type Rates,
  type RatesQuestion,
  RatesService,
} from '../../features/rates/rates.service';
import { type Terms, type TermsQuestion, TermsService } from '../../features/rates/terms.service';
import type { RebillOptions } from '../../features/rebill/options';
import { RebillService } from '../../features/rebill/rebill.service';
import type { RebillSummary } from '../../features/rebill/summary';
import { CustodyService, type Exported, type VerifyQuestion } from '../../features/log/custody.service';
import { type Filings, FilingsService } from '../../features/log/filings.service';
import { type Log, type LogQuestion, LogService, type Replay } from '../../features/log/log.service';
import type { Verification } from '../../features/log/verification';
import type { BookQuestion, Question } from '../../platform/operations/question';
import type { Source } from '../../platform/tables/input';
import type { Destination } from '../../platform/tables/output';
import type { Accounts, AccountsQuestion } from '../../features/rate-case/accounts';
import type { Allocation, AllocationQuestion } from '../../features/rate-case/allocate';
import type { Impact, ImpactQuestion } from '../../features/rate-case/impact';
import { RateCaseService } from '../../features/rate-case/rate-case.service';
import type { Revenue, RevenueQuestion } from '../../features/rate-case/revenue';

/** A ledger. Each method gives what the command of its name prints with `--json`, or throws a `RatebookError`. */
@Injectable()
export class Ratebook {
  /** @internal */
  constructor(
    private readonly ledger: BooksService,
    private readonly intake: IntakeService,
    private readonly register: FilingsService,
    private readonly events: LogService,
    private readonly custody: CustodyService,
    private readonly rating: RatesService,
    private readonly ruling: TermsService,
    private readonly billing: BillingService,
    private readonly crediting: CreditService,
    private readonly demand: MddvService,
    private readonly rebilling: RebillService,
    private readonly auditing: AuditService,
    private readonly rateCase: RateCaseService,
  ) {}

  books(): Promise<string[]> {
    return this.ledger.list();
  }

  /** Records the filings that ship with ratebook, or brings them up to date. */
  init(): Promise<Recording> {
    return this.intake.recordShipped();
  }

  record(files: readonly FilingSource[], options?: WriteOptions): Promise<Recording> {
    return this.intake.record(files, options);
  }

  correct(files: readonly FilingSource[], options: WriteOptions & { readonly reason: string }): Promise<Recording> {
    return this.intake.correct(files, options);
  }

  decide(request: DecisionRequest): Promise<Decided> {
    return this.intake.decide(request);
  }

  filings(question?: Question): Promise<Filings> {
    return this.register.filings(question);
  }

  rates(question?: RatesQuestion): Promise<Rates> {
    return this.rating.rates(question);
  }

  history(question: HistoryQuestion): Promise<History> {
    return this.rating.history(question);
  }

  diff(question: DiffQuestion): Promise<Diff> {
    return this.rating.diff(question);
  }

  terms(question?: TermsQuestion): Promise<Terms> {
    return this.ruling.terms(question);
  }

  bill(request: BillRequest): Promise<Bill> {
    return this.billing.bill(request);
  }

  credit(question: CreditQuestion): Promise<Credits> {
    return this.crediting.credit(question);
  }

  mddv(question: MddvQuestion): Promise<Mddv> {
    return this.demand.mddv(question);
  }

  /** Gives the summary. The rows go to `output`: a path, or a stream that is left open. */
  rebill(input: Source, output: Destination, options?: RebillOptions): Promise<RebillSummary> {
    return this.rebilling.rebill(input, output, options);
  }

  audit(question?: AuditQuestion): Promise<Audit> {
    return this.auditing.audit(question);
  }

  sheets(question?: AuditQuestion): Promise<Sheets> {
    return this.auditing.sheets(question);
  }

  accounts(question?: AccountsQuestion): Promise<Accounts> {
    return this.rateCase.accounts(question);
  }

  impact(question: ImpactQuestion): Promise<Impact> {
    return this.rateCase.impact(question);
  }

  revenue(question: RevenueQuestion): Promise<Revenue> {
    return this.rateCase.revenue(question);
  }

  allocate(question: AllocationQuestion): Promise<Allocation> {
    return this.rateCase.allocate(question);
  }

  log(question?: LogQuestion): Promise<Log> {
    return this.events.events(question);
  }

  replay(question?: BookQuestion): Promise<Replay> {
    return this.events.replay(question);
  }

  verify(question?: VerifyQuestion): Promise<Verification> {
    return this.custody.verify(question);
  }

  export(path: string, question?: BookQuestion): Promise<Exported> {
    return this.custody.export(path, question);
  }

  /** What `init --from` does. */
  async import(path: string): Promise<Receipt> {
    const { readWholeExport } = await import('../../features/log/read-export');
    return this.custody.import(await readWholeExport(path));
  }
}
