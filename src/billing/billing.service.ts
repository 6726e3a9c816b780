import { Injectable } from '@nestjs/common';
import { BooksService } from '../ledger/books.service';
import { RecentCache } from '../ledger/recent-cache';
import { textField } from '../request/fields';
import { type Bill, billOfPlan } from './bill';
import { planBill } from './engine';
import type { BillPlan } from './plan';
import { type BillRequest, termsOf, usageOf } from './request';

const PLANS_KEPT = 2000;

@Injectable()
export class BillingService {
  /** A billing system asks for many bills of one class and read cycle. */
  private readonly plans = new RecentCache<BillPlan>(PLANS_KEPT);

  constructor(private readonly books: BooksService) {}

  async bill(request: BillRequest): Promise<Bill> {
    const tariff = await this.books.tariff(request, textField('class', request.class));
    const terms = termsOf(tariff, request);
    const usage = usageOf(request);
    const key = JSON.stringify([tariff.book.id, tariff.view, terms, [...terms.items]]);
    return billOfPlan(
      tariff,
      this.plans.get(key, () => planBill(tariff, terms)),
      usage,
    );
  }
}
