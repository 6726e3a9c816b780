import { Injectable } from '@nestjs/common';
import { recordShipped } from '../../features/filings/default-ledger';
import type { Recording } from '../../features/filings/recording';
import type { Imported } from '../../features/log/read-export';
import { type AnswerOf, type InputOf, loadOperation, type OperationName } from '../../features/operations';
import { Ledger } from '../../platform/ledger/ledger';
import type { FileInput } from '../../platform/given-file';
import type { Destination } from '../../platform/output';
import { call, type Given } from './call';

/** A ledger. Each method gives what the command of its name prints with `--json`, or throws a `RatebookError`. */
@Injectable()
export class Ratebook {
  /** @internal */
  constructor(private readonly ledger: Ledger) {}

  /** The ids alone. */
  books(): Promise<string[]> {
    return this.ledger.books.list();
  }

  /** Records the filings that ship with ratebook, or brings them up to date. */
  init(): Promise<Recording> {
    return recordShipped(this.ledger);
  }

  /** What `init --from` does. */
  async import(path: string): Promise<Imported> {
    const { importExport, readWholeExport } = await import('../../features/log/read-export');
    return importExport(this.ledger.log, await readWholeExport(path));
  }

  record(files: readonly FileInput[], options?: Omit<InputOf<'record'>, 'files'>): Promise<AnswerOf<'record'>> {
    return this.perform('record', { files }, options);
  }

  correct(files: readonly FileInput[], options: Omit<InputOf<'correct'>, 'files'>): Promise<AnswerOf<'correct'>> {
    return this.perform('correct', { files }, options);
  }

  decide(request: InputOf<'decide'>): Promise<AnswerOf<'decide'>> {
    return this.perform('decide', request);
  }

  post(files: readonly FileInput[], options?: Omit<InputOf<'post'>, 'files'>): Promise<AnswerOf<'post'>> {
    return this.perform('post', { files }, options);
  }

  draft(file: FileInput, options?: Omit<InputOf<'draft'>, 'file'>): Promise<AnswerOf<'draft'>> {
    return this.perform('draft', { file }, options);
  }

  attach(
    filing: string,
    file: FileInput,
    options?: Omit<InputOf<'attach'>, 'filing' | 'file'>,
  ): Promise<AnswerOf<'attach'>> {
    return this.perform('attach', { filing, file }, options);
  }

  documents(question?: InputOf<'documents'>): Promise<AnswerOf<'documents'>> {
    return this.perform('documents', question);
  }

  /** The bytes go to `out`: a path, or a stream that is left open. */
  document(
    document: string,
    out: Destination,
    options?: Omit<InputOf<'document'>, 'document' | 'out'>,
  ): Promise<AnswerOf<'document'>> {
    return this.perform('document', { document, out }, options);
  }

  filings(question?: InputOf<'filings'>): Promise<AnswerOf<'filings'>> {
    return this.perform('filings', question);
  }

  filing(question: InputOf<'filing'>): Promise<AnswerOf<'filing'>> {
    return this.perform('filing', question);
  }

  rates(question?: InputOf<'rates'>): Promise<AnswerOf<'rates'>> {
    return this.perform('rates', question);
  }

  history(question: InputOf<'history'>): Promise<AnswerOf<'history'>> {
    return this.perform('history', question);
  }

  changes(question?: InputOf<'changes'>): Promise<AnswerOf<'changes'>> {
    return this.perform('changes', question);
  }

  diff(question: InputOf<'diff'>): Promise<AnswerOf<'diff'>> {
    return this.perform('diff', question);
  }

  terms(question?: InputOf<'terms'>): Promise<AnswerOf<'terms'>> {
    return this.perform('terms', question);
  }

  catalog(question?: InputOf<'catalog'>): Promise<AnswerOf<'catalog'>> {
    return this.perform('catalog', question);
  }

  classes(question?: InputOf<'classes'>): Promise<AnswerOf<'classes'>> {
    return this.perform('classes', question);
  }

  timeline(question: InputOf<'timeline'>): Promise<AnswerOf<'timeline'>> {
    return this.perform('timeline', question);
  }

  bill(request: InputOf<'bill'>): Promise<AnswerOf<'bill'>> {
    return this.perform('bill', request);
  }

  credit(question: InputOf<'credit'>): Promise<AnswerOf<'credit'>> {
    return this.perform('credit', question);
  }

  mddv(question: InputOf<'mddv'>): Promise<AnswerOf<'mddv'>> {
    return this.perform('mddv', question);
  }

  /** Gives the summary. The rows go to `out`: a path, or a stream that is left open. */
  rebill(
    file: FileInput,
    out: Destination,
    options?: Omit<InputOf<'rebill'>, 'file' | 'out'>,
  ): Promise<AnswerOf<'rebill'>> {
    return this.perform('rebill', { file, out }, options);
  }

  /** `out` takes the workbook, and `claims` a folder, or a stream or a `.zip` for their archive. */
  review(file: FileInput, options?: Omit<InputOf<'review'>, 'file'>): Promise<AnswerOf<'review'>> {
    return this.perform('review', { file }, options);
  }

  audit(question?: InputOf<'audit'>): Promise<AnswerOf<'audit'>> {
    return this.perform('audit', question);
  }

  sheets(question?: InputOf<'sheets'>): Promise<AnswerOf<'sheets'>> {
    return this.perform('sheets', question);
  }

  accounts(question?: InputOf<'accounts'>): Promise<AnswerOf<'accounts'>> {
    return this.perform('accounts', question);
  }

  impact(question: InputOf<'impact'>): Promise<AnswerOf<'impact'>> {
    return this.perform('impact', question);
  }

  revenue(question: InputOf<'revenue'>): Promise<AnswerOf<'revenue'>> {
    return this.perform('revenue', question);
  }

  allocate(question: InputOf<'allocate'>): Promise<AnswerOf<'allocate'>> {
    return this.perform('allocate', question);
  }

  pga(file: FileInput, options?: Omit<InputOf<'pga'>, 'file'>): Promise<AnswerOf<'pga'>> {
    return this.perform('pga', { file }, options);
  }

  /** Writes the files into `out`, or else gives them in the answer. */
  exhibits(request: InputOf<'exhibits'>): Promise<AnswerOf<'exhibits'>> {
    return this.perform('exhibits', request);
  }

  revenueRequirement(file: FileInput): Promise<AnswerOf<'revenueRequirement'>> {
    return this.perform('revenueRequirement', { file });
  }

  decoupling(file: FileInput, options?: Omit<InputOf<'decoupling'>, 'file'>): Promise<AnswerOf<'decoupling'>> {
    return this.perform('decoupling', { file }, options);
  }

  amortize(file: FileInput): Promise<AnswerOf<'amortize'>> {
    return this.perform('amortize', { file });
  }

  costOfService(file: FileInput): Promise<AnswerOf<'costOfService'>> {
    return this.perform('costOfService', { file });
  }

  log(question?: InputOf<'log'>): Promise<AnswerOf<'log'>> {
    return this.perform('log', question);
  }

  commits(question?: InputOf<'commits'>): Promise<AnswerOf<'commits'>> {
    return this.perform('commits', question);
  }

  replay(question?: InputOf<'replay'>): Promise<AnswerOf<'replay'>> {
    return this.perform('replay', question);
  }

  /** Resolves once the feed's start is fixed. Read its `steps` with `for await`. */
  watch(question?: InputOf<'watch'>): Promise<AnswerOf<'watch'>> {
    return this.perform('watch', question);
  }

  verify(question?: InputOf<'verify'>): Promise<AnswerOf<'verify'>> {
    return this.perform('verify', question);
  }

  export(out: Destination, options?: Omit<InputOf<'export'>, 'out'>): Promise<AnswerOf<'export'>> {
    return this.perform('export', { out }, options);
  }

  /** Copies the whole ledger to a new file. */
  backup(out: string): Promise<AnswerOf<'backup'>> {
    return this.perform('backup', { out });
  }

  /** Puts a backup in the place of this ledger, which is set aside. `restoreLedger` needs no ledger that opens. */
  restore(file: string): Promise<AnswerOf<'restore'>> {
    return this.perform('restore', { file });
  }

  private async perform<Name extends OperationName>(name: Name, ...given: Given): Promise<AnswerOf<Name>> {
    return (await call(await loadOperation(name), this.ledger, given)) as AnswerOf<Name>;
  }
}
