import { addMonths, startOfMonth, endOfMonth, type Month, monthWith } from '../../events/accounts/month';
import type { EntryKind } from '../../events/accounts/posting';
import type { Options } from '../../events/filings/change';
import { type AccountRule, CARRIED } from '../../events/rules/account';
import { addDays, type Day, LAST_DAY } from '../../events/values/calendar';
import { Exact, type Figure, exactSum, toMoney, UNKNOWN } from '../../events/values/figure';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Evidence } from '../timeline/evidence';
import {
  type AccountChange,
  accountChanges,
  accountsBy,
  covers,
  type DeferralAccount,
  monthsBetween,
  netOfGrossUp,
  type Paying,
  payingDays,
  sharedDays,
  type Span,
  termSpans,
} from './accounts';
import { Collector, type ForecastVolumes, type Lack, type Payer, ratesOn } from './collector';
import { type ComponentRates, componentRates } from './component-rates';
import { postedIn } from './postings';

/** Closing is opening + deferred − collected + interest. Negative balances are owed to customers. */
export interface AccountMonth {
  readonly month: Month;
  readonly opening: Figure;
  readonly deferred: Figure;
  readonly collected: Figure;
  readonly interest: Figure;
  readonly closing: Figure;
}

export interface Stop extends Lack {
  /** The first month that lacks a figure. */
  readonly month: Month;
}

export interface Rolled {
  readonly account: DeferralAccount;
  readonly months: readonly AccountMonth[];
  /** Null if the months reach the day asked about, or the account's end. */
  readonly stop: Stop | null;
}

const cents = (amount: Exact): Exact => amount.toDecimalPlaces(2);

export function monthInterest(
  rule: Pick<AccountRule, 'interest' | 'interest-on'>,
  opening: Exact,
  movement: Exact,
): Exact {
  const base = rule['interest-on'] === 'average' ? opening.plus(movement.div(2)) : opening;
  return cents(base.times(rule.interest ?? 0).div(1200));
}

/** What a month adds to a balance and takes from it, before interest. */
type Movement = readonly [deferred: Exact, collected: Exact];

const wholeMonth = (month: Month): Span => ({ from: startOfMonth(month), to: endOfMonth(month) });

/** A month uses the terms in force on its last day. */
export function termsInMonth({ terms, opened }: DeferralAccount, month: Month): AccountChange {
  return terms.findLast(({ dated }) => monthWith(dated.start) <= month) ?? opened;
}

/** Works a balance through some months, as far as `move` can say what each one defers and collects. */
function walk(
  account: DeferralAccount,
  balance: Figure,
  through: readonly Month[],
  move: (month: Month, terms: AccountChange) => Movement | Lack,
): Rolled {
  const months: AccountMonth[] = [];
  for (const month of through) {
    const terms = termsInMonth(account, month);
    const moved = move(month, terms);
    if ('reason' in moved) return { account, months, stop: { month, ...moved } };
    const [opening, [deferred, collected]] = [cents(new Exact(months.at(-1)?.closing ?? balance)), moved];
    const interest = monthInterest(terms.rule, opening, deferred.minus(collected));
    const closing = opening.plus(deferred).minus(collected).plus(interest);
    months.push({
      ...{ month, opening: toMoney(opening), deferred: toMoney(deferred), collected: toMoney(collected) },
      ...{ interest: toMoney(interest), closing: toMoney(closing) },
    });
  }
  return { account, months, stop: null };
}

const UNKNOWN_INTEREST: Lack = { cause: 'filing', reason: 'its rate of interest is unknown' };

/** Works a book's accounts forward from what is posted, through the last month that has ended by a day. */
export class RollForward {
  /** The last month for which anything is posted. */
  readonly lastPosted: Month | undefined;
  readonly accounts: readonly DeferralAccount[];
  private readonly rates: ComponentRates;
  private readonly collector: Collector;
  private readonly payers = new Map<DeferralAccount, Payer[]>();

  constructor(
    private readonly tariff: Tariff,
    private readonly on: Day,
    private readonly evidence?: Evidence,
    options?: Options,
  ) {
    const { volumes, entries } = postedIn(tariff);
    for (const months of [...volumes.values(), ...entries.values()]) {
      for (const month of months.keys()) if (month > (this.lastPosted ?? '')) this.lastPosted = month;
    }
    this.accounts = accountsBy(tariff, on);
    const from = startOfMonth(monthWith(accountChanges(tariff)[0]?.dated.start ?? on));
    this.rates = componentRates(tariff, { from, to: endOfMonth(addMonths(monthWith(on), 1)) }, options);
    this.collector = new Collector(tariff, evidence);
  }

  roll(account: DeferralAccount): Rolled {
    const { id, balance, opened, current } = account;
    const spans = termSpans(account);
    const tracked = this.listPayers((code) => spans.filter(({ terms }) => covers(terms, code)), 'tracks');
    const lastEnded = endOfMonth(addMonths(monthWith(addDays(this.on, 1)), -1));
    const [last = lastEnded] = [lastEnded, current.dated.change.until ?? LAST_DAY].sort();
    return walk(account, balance, monthsBetween(opened.dated.start, last), (month, { rule, dated }) => {
      if (balance === UNKNOWN) {
        const why = rule.balance === CARRIED ? 'is carried from no earlier account' : 'is unknown';
        return { cause: 'filing', reason: `its opening balance ${why}` };
      }
      if (month > (this.lastPosted ?? '')) return { cause: 'posting', reason: 'nothing is posted' };
      if (rule.interest === UNKNOWN) return UNKNOWN_INTEREST;
      const entries = postedIn(this.tariff).entries.get(id)?.get(month) ?? [];
      if (entries.length > 0 && this.accounts.filter((each) => each.id === id).length > 1)
        return { cause: 'filing', reason: 'another account has its id, so its entries cannot be told apart' };
      const posted = (wanted: EntryKind): Figure[] =>
        entries.flatMap(({ kind, figure }) => (kind === wanted ? figure : []));
      if (rule.tracks !== undefined && posted('cost').length === 0)
        return { cause: 'posting', reason: 'no cost is posted' };

      const days = wholeMonth(month);
      const collected = this.netCollected(this.paying(account), rule, days, month);
      if ('reason' in collected) return collected;
      const recovered = this.netCollected(tracked, { ...rule, portion: undefined }, days, month);
      if ('reason' in recovered) return recovered;
      this.evidence?.use(dated, id, days.to);
      const unrecovered = exactSum(posted('cost')).minus(recovered);
      return [exactSum(posted('amount')).plus(cents(unrecovered.times(rule.share ?? 100).div(100))), collected];
    });
  }

  /** Works the account on from a balance, at the rates of these days on forecast volumes, with nothing more deferred. */
  project(account: DeferralAccount, balance: Figure, days: Span, forecast: ForecastVolumes): Rolled {
    return walk(account, balance, monthsBetween(days.from, days.to), (month, { rule }) => {
      if (rule.interest === UNKNOWN) return UNKNOWN_INTEREST;
      const collected = this.netCollected(this.paying(account), rule, sharedDays(wholeMonth(month), days), forecast);
      return 'reason' in collected ? collected : [new Exact(0), collected];
    });
  }

  /** What the rates of a month would collect on the volumes of each of some other months. Undefined if that is unknown. */
  wouldCollect(account: DeferralAccount, month: Month, billed: readonly Month[]): Exact[] | undefined {
    const { rule } = termsInMonth(account, month);
    const amounts = billed.map((each) => this.netCollected(this.paying(account), rule, wholeMonth(month), each));
    return amounts.every((amount): amount is Exact => !('reason' in amount)) ? amounts : undefined;
  }

  /** Whether any class pays into the account on a day. An unknown rate counts, and one that has ended does not. */
  hasRate(account: DeferralAccount, day: Day): boolean {
    const spans = this.paying(account).flatMap(({ rates }) => ratesOn(rates, { from: day, to: day }));
    return spans.some(({ rates, lacks, parts }) => rates.length > 0 || (lacks !== undefined && parts.length > 0));
  }

  private netCollected(payers: Payer[], rule: AccountRule, days: Span, billed: Month | ForecastVolumes): Exact | Lack {
    const gross = this.collector.collect(payers, days, billed);
    return 'reason' in gross ? gross : cents(netOfGrossUp(gross, rule));
  }

  private paying(account: DeferralAccount): Payer[] {
    return getOrCreate(this.payers, account, () => this.listPayers(payingDays(this.tariff, account), 'component'));
  }

  /** The classes that pay the component which the terms name under `key`, on the days that count for each. */
  private listPayers(classDays: (code: string) => Paying[], key: 'component' | 'tracks'): Payer[] {
    return this.tariff.classCodes().flatMap((code) => {
      const rates = classDays(code).flatMap((span) => {
        const component = span.terms.rule[key];
        const all = component === undefined ? [] : ratesOn(this.rates(code, component), span);
        return all
          .map((rate) => (rate.from < span.from || rate.to > span.to ? { ...rate, ...sharedDays(rate, span) } : rate))
          .filter(({ from, to }) => from <= to);
      });
      return rates.length > 0 ? { code, rates } : [];
    });
  }
}
