import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Service } from '../plan';
import { type RatesKey, ratedOptions } from '../runs';
import { type ChargeHistory, chargeHistory } from './charge-history';
import { Conditions } from './conditions';
import { Eras } from './eras';
import { IndexedRates } from './indexed-rates';
import { type Days, OPEN } from './spans';

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex {
  private readonly erasByClasses = new Map<string, Eras>();
  private readonly conditionsByServices = new Map<string, Conditions>();
  private readonly histories = new Map<string, ChargeHistory>();
  private readonly charges = new Map<string, IndexedRates>();

  /** A period that reaches outside the `days` is left to the reference arithmetic. */
  constructor(
    private readonly tariff: Tariff,
    private readonly days: Days = { first: -OPEN, last: OPEN },
  ) {}

  eras(codes: readonly string[]): Eras {
    const alike = codes.map((code) => this.firstAlike(code));
    return getOrCreate(this.erasByClasses, alike.join(), () => new Eras(this.tariff, alike));
  }

  /** Each service's `options` are those that were given. */
  conditions(services: readonly Service[]): Conditions {
    const { tariff } = this;
    const rated = services.map(({ code, options }) => ({
      code: this.firstAlike(code),
      options: ratedOptions(tariff, code, options),
    }));
    return getOrCreate(this.conditionsByServices, JSON.stringify(rated), () => {
      const histories = rated.flatMap((service) => {
        const charges = tariff.book.timeline.classes.get(service.code)?.charges.keys() ?? [];
        return [...charges].map((charge) => this.history({ ...service, charge }));
      });
      return new Conditions(tariff, histories, this.days.first);
    });
  }

  rates({ code, options: given, charge, derived }: RatesKey): IndexedRates {
    const key = { code, options: ratedOptions(this.tariff, code, given), charge, derived };
    const name = JSON.stringify([code, key.options, charge, derived?.name]);
    return getOrCreate(this.charges, name, () => new IndexedRates(key, this.history(key)));
  }

  private history({ code, options, charge }: RatesKey): ChargeHistory {
    const key = { code: this.firstAlike(code), options, charge };
    return getOrCreate(this.histories, JSON.stringify(key), () => chargeHistory(this.tariff, key, this.days));
  }

  /** Classes that share a timeline differ only in their figures, so all else is worked out for the first of them. */
  private firstAlike(code: string): string {
    return this.tariff.book.timeline.classes.get(code)?.codes[0] ?? code;
  }
}
