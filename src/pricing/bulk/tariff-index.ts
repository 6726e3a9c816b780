import type { Options } from '../../../events/filings/change';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Service } from '../plan';
import { isSameRun, NO_BASIS, type RatesKey, ratedOptions, runRates, type RunRates } from '../runs';
import { followCharge } from './charge-states';
import { Conditions, type Mark, markCharge } from './conditions';
import { Eras } from './eras';
import { IndexedRates } from './indexed-rates';

interface IndexedCharge {
  readonly rates: IndexedRates;
  readonly marks: readonly Mark[];
  /** The first day that is past the index. */
  readonly end: number;
}

function indexCharge(tariff: Tariff, key: RatesKey): IndexedCharge {
  const [starts, marks]: [number[], Mark[]] = [[], []];
  const runs: RunRates[] = [{ basis: NO_BASIS, bounds: [], rates: [] }];
  const end = followCharge(tariff, key, (day, state) => {
    const run = runRates(state, key.derived);
    const mark = markCharge(tariff, day, state, run);
    if (mark.text !== marks.at(-1)?.text) marks.push(mark);
    if (isSameRun(run, runs.at(-1))) return;
    starts.push(day);
    runs.push(run);
  });
  return { rates: new IndexedRates(starts, runs), marks, end };
}

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex {
  private readonly erasByClasses = new Map<string, Eras>();
  private readonly conditionsByServices = new Map<string, Conditions>();
  private readonly charges = new Map<string, IndexedCharge>();

  constructor(private readonly tariff: Tariff) {}

  eras(codes: readonly string[]): Eras {
    return entryOf(this.erasByClasses, codes.join(), () => new Eras(this.tariff, codes));
  }

  /** Each service's `options` are those that were given. */
  conditions(services: readonly Service[]): Conditions {
    const { tariff } = this;
    const rated = services.map(({ code, options }): [string, Options] => [code, ratedOptions(tariff, code, options)]);
    return entryOf(this.conditionsByServices, JSON.stringify(rated), () => {
      const charges = rated.flatMap(([code, options]) =>
        [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])].map((charge) =>
          this.indexed({ code, options, charge }),
        ),
      );
      const end = Math.min(...charges.map((it) => it.end));
      return new Conditions(
        charges.map(({ marks }) => marks),
        end,
      );
    });
  }

  indexed({ code, options: given, charge, derived }: RatesKey): IndexedCharge {
    const options = ratedOptions(this.tariff, code, given);
    const key = JSON.stringify([code, options, charge, derived?.name]);
    return entryOf(this.charges, key, () => indexCharge(this.tariff, { code, options, charge, derived }));
  }
}
