import { Injectable } from '@nestjs/common';
import { BrokenChain, CommitReader } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { EventLog } from '../../platform/event-log/event-log';
import { BooksService } from '../../platform/ledger/books.service';
import { type Receipt, receiptOf } from '../../platform/ledger/writer.service';
import { badField, countField, optional } from '../../platform/operations/fields';
import type { BookQuestion } from '../../platform/operations/question';
import { type Destination, writeWhole } from '../../platform/tables/output';
import { eventLine, headerLine } from './export-format';
import type { ExportedBook } from './read-export';
import type { Verification } from './verification';

export interface VerifyQuestion {
  readonly book?: string;
  /** A hash from an earlier receipt, which must still be in the chain. */
  readonly head?: string;
}

export interface Exported extends Receipt {
  readonly events: number;
  /** Why the export stops early, if the chain is broken. */
  readonly broken: string | null;
}

export function hashField(value: string | undefined): string | undefined {
  if (value === undefined || /^[0-9a-f]{64}$/i.test(value)) return value?.toLowerCase();
  throw badField('head', 'head must be the 64 hexadecimal digits of a hash from a receipt.');
}

/** Proves a book, and moves it between ledgers. */
@Injectable()
export class CustodyService {
  constructor(
    private readonly log: EventLog,
    private readonly books: BooksService,
  ) {}

  async verify({ book, head }: VerifyQuestion = {}): Promise<Verification> {
    const expected = hashField(head);
    const id = await this.books.choose(book);
    const { Verifier } = await import('./verification');
    const verifier = new Verifier(id, expected);
    const storeProblems = await this.log.inspect(id);
    try {
      for await (const page of this.log.read(id, 0)) for (const event of page) verifier.check(event);
    } catch (error) {
      // A deleted stream or an unfinished import cannot be read, and the store has already said why.
      if (storeProblems.length === 0 || !(error instanceof StoreError)) throw error;
    }
    return verifier.finish(storeProblems);
  }

  /** Writes the book's whole commits as JSON Lines: up to `at`, or up to a break in the chain. */
  async export(destination: Destination, question: BookQuestion = {}): Promise<Exported> {
    const at = optional(countField, 'at', question.at);
    const id = await this.books.choose(question.book);
    const reader = new CommitReader(id);
    const lines: string[] = [];
    let broken: BrokenChain | undefined;
    try {
      for await (const page of this.log.read(id, 0)) {
        for (const event of page.slice(0, (at ?? Infinity) - lines.length)) {
          reader.read(event);
          lines.push(eventLine(event));
        }
        if (lines.length === at) break;
      }
      if (lines.length !== at) reader.finish();
    } catch (error) {
      if (!(error instanceof BrokenChain) || reader.whole.position === 0) throw error;
      broken = error;
    }
    if (!broken && at !== undefined && at > lines.length) {
      throw badField('at', `at is ${at}, but ${id} has only ${lines.length} events.`);
    }
    const { whole } = reader;
    const text = headerLine(id, whole) + lines.slice(0, whole.position).join('');
    await writeWhole(destination, async (write) => write(Buffer.from(text)));
    return { ...receiptOf(id, whole), events: whole.position, broken: broken?.message ?? null };
  }

  async import({ verification: { book, position, head }, batches }: ExportedBook): Promise<Receipt> {
    await this.log.importBook(book, batches);
    return { book, position, head };
  }
}
