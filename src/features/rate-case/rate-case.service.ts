import { Injectable } from '@nestjs/common';
import type { Day } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';
import { readFilingTexts } from '../filings';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { badField, dayField, optional } from '../../platform/operations/fields';
import type { Accounts, AccountsQuestion } from './accounts';
import type { Allocation, AllocationQuestion } from './allocate';
import type { DeterminantsFile } from './determinants';
import type { Impact, ImpactQuestion } from './impact';
import type { Revenue, RevenueQuestion } from './revenue';
import type { VolumesQuestion } from './volumes';

/** The tariff against a year's billing determinants. Nothing here writes to the ledger. */
@Injectable()
export class RateCaseService {
  constructor(
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  async impact(question: ImpactQuestion): Promise<Impact> {
    const { impactOf } = await import('./impact');
    if (question.whatIf === undefined) return impactOf(...(await this.open(question)), question);

    const { readUnrecorded, withUnrecorded } = await import('./what-if');
    const [text, another] = await readFilingTexts([question.whatIf]);
    if (!text || another) throw badField('whatIf', 'A what-if is one filing file, not a folder of them.');
    const unrecorded = readUnrecorded(text);
    const { book, filing } = unrecorded.filing;
    const [tariff, file] = await this.open({ ...question, book: question.book ?? book });
    const later = withUnrecorded(tariff, unrecorded);
    const effective = later.book.filings.standing(filing, later.view)?.effective;
    if (effective === undefined) throw badField('knownOn', `Filing ${filing} is issued after the known-on date.`);
    return impactOf(tariff, file, question, { tariff: later, filing, effective });
  }

  async revenue(question: RevenueQuestion): Promise<Revenue> {
    const on = this.dayOf(question);
    return (await import('./revenue')).proveRevenue(...(await this.open(question)), question, on);
  }

  async allocate(question: AllocationQuestion): Promise<Allocation> {
    const days = { on: this.dayOf(question), today: this.clock.today() };
    return (await import('./allocate')).allocate(...(await this.open(question)), question, days);
  }

  async accounts(question: AccountsQuestion = {}): Promise<Accounts> {
    const on = this.dayOf(question);
    const { determinants } = question;
    const [tariff, file] =
      determinants === undefined ? [await this.books.tariff(question)] : await this.open({ ...question, determinants });
    return (await import('./accounts')).accountsOn(tariff, file, question, on);
  }

  private dayOf({ on }: { on?: Day }): Day {
    return optional(dayField, 'on', on) ?? this.clock.today();
  }

  private async open(question: VolumesQuestion): Promise<[Tariff, DeterminantsFile]> {
    const file = await (await import('./determinants')).readDeterminants(question);
    return [await this.books.tariff(question, file.rows[0]?.class), file];
  }
}
