import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import type { Unit } from '../../events/values/units';

/** A ratio of whole numbers. It stays one, since a share of days is seldom a finite decimal. */
export interface Share {
  readonly times: number;
  readonly over: number;
}

/** A block's bounds, and the days or the share of a month that they are counted for. */
export interface BlockSpan {
  readonly above: Figure | null;
  readonly upTo: Figure | null;
  /** Null where it is counted by the month. */
  readonly days: number | null;
  readonly months: Share;
}

/** How a line's quantity came about. Reports put it in words. */
export type Calculation =
  | { readonly type: 'months' | 'administration'; readonly months: Share }
  | { readonly type: 'days'; readonly days: number }
  | ({ readonly type: 'demand'; readonly demand: 'mddv' | 'mhdv'; readonly quantity: Figure } & BlockSpan)
  | ({
      readonly type: 'usage';
      readonly quantity: Figure;
      readonly unit: Unit;
      readonly share: Share;
      /** The run's part of the usage, where the tariff rounds it. */
      readonly rounded: Figure | null;
      /** The filed rate, and what each weather rule adds to it. */
      readonly weather?: { readonly rate: Figure; readonly added: readonly Figure[] };
    } & BlockSpan)
  | { readonly type: 'minimum'; readonly minimum: Figure }
  | { readonly type: 'item'; readonly name: string }
  | { readonly type: 'facility'; readonly cost: Figure; readonly year: number; readonly months: Share }
  | {
      readonly type: 'credit';
      readonly quantity: Figure;
      readonly unit: Unit;
      readonly from: Day | null;
      readonly to: Day | null;
      /** What a capacity release leaves of it. */
      readonly percent: Figure | null;
    }
  | {
      readonly type: 'surcharge';
      readonly name: string;
      readonly percent: Figure;
      readonly base: Figure;
      readonly components: readonly string[] | null;
      readonly share: Share;
    };
