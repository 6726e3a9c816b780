import type { RateValue } from '../../../../events/filings/change';
import { figureOfBlock } from '../../../../events/filings/change-values';
import { type Day, LAST_DAY } from '../../../../events/values/calendar';
import {
  addFigures,
  countDecimals,
  Exact,
  type Figure,
  subtractFigures,
  toFigure,
  UNKNOWN,
} from '../../../../events/values/figure';
import { the } from '../../../../events/values/wording';
import { badInput } from '../inputs';
import { isAllZero, type Lifetime, runsOut, type Setting } from './settings';

/** `summed` is a parent whose rate follows from the components within it. */
export type Action = 'priced' | 'kept' | 'ended' | 'summed';

export interface Renewed extends Setting {
  readonly action: Action;
  readonly was: Setting;
  /** Whether it is worked from the rate in force, and so must keep what another proposal does to that one. */
  readonly isMove: boolean;
  /** These two are given only where they are not the filing's. */
  readonly effective?: Day;
  readonly docket?: string;
}

/** The `reason` of the zero that ends a component, which tells the next renewal not to renew it. */
export const ENDED = 'Ended. No successor is due.';

export function oneOrMany(figures: readonly Figure[]): RateValue {
  return new Set(figures).size === 1 ? (figures[0] as Figure) : figures;
}

/** A date that has passed moves on to the end of the new period. No successor is due for what ends first. */
export function movedOn(lifetime: Lifetime, effective: Day, last: Day): Lifetime {
  const [until, due] = [lifetime.until, lifetime.due].map((day) => (day !== undefined && day < effective ? last : day));
  return { until, due: until !== undefined && due !== undefined && until < due ? undefined : due };
}

const isParent = (parent: Setting, child: Setting): boolean =>
  parent.component === child.within && parent.code === child.code && parent.charge === child.charge;

/** The successors that a proposal gives to the settings in force. Each keeps all that it is not told to change. */
export class Renewal {
  private readonly renewed = new Map<Setting, Renewed>();

  constructor(
    readonly settings: readonly Setting[],
    readonly effective: Day,
    /** The last day of the new period. */
    readonly last: Day,
  ) {}

  has(setting: Setting): boolean {
    return this.renewed.has(setting);
  }

  set(was: Setting, action: Action, value: RateValue, more: Partial<Setting> = {}): void {
    const moved = movedOn({ ...was, ...more }, this.effective, this.last);
    const reason = value === was.value && was.reason !== ENDED ? was.reason : undefined;
    const isMove = action === 'summed' || action === 'kept';
    this.renewed.set(was, { ...was, reason, ...more, ...moved, value, action, isMove, was });
  }

  keep(setting: Setting): void {
    this.set(setting, 'kept', setting.value);
  }

  end(setting: Setting): void {
    const zero = toFigure(new Exact(0), countDecimals([setting.value].flat()[0] ?? ''));
    this.set(setting, 'ended', zero, { until: this.last, due: undefined, reason: ENDED });
  }

  /** An included component with no successor of its own is renewed or ended with its parent. */
  followParents(): void {
    for (const parent of this.renewed.values()) {
      for (const child of this.settings.filter((each) => each.isLive && isParent(parent.was, each))) {
        const own = this.renewed.get(child);
        if (own && own.action !== 'ended' && parent.action === 'ended')
          throw badInput`${the.component(child.component)} is within ${the.component(parent.component)}, and cannot go on if that ends.`;
        if (own || !(parent.action === 'ended' || runsOut(child, this.effective))) continue;
        if (parent.action === 'kept') this.keep(child);
        else this.end(child);
      }
    }
  }

  /**
   * A parent's rate moves by as much as the rates within it. That is repeated for the parents of the parents that
   * moved.
   */
  sumParents(): void {
    for (let depth = 0; depth < 10; depth += 1) {
      const children = [...this.renewed.values()].filter(({ within }) => within !== undefined);
      const changed = this.settings.filter((parent) => this.sum(parent, children));
      if (changed.every(({ within }) => within === undefined)) return;
    }
  }

  /** In the order in which their predecessors were filed, which decides between rates of equal rank. */
  all(): Renewed[] {
    const places = new Map(this.settings.map((setting, at) => [setting, at]));
    const filedOrder = ({ was }: Renewed): number => places.get(was) ?? places.size;
    return [...this.renewed.values()].sort((a, b) => filedOrder(a) - filedOrder(b));
  }

  private sum(parent: Setting, included: readonly Renewed[]): boolean {
    const within = included.filter((it) => isParent(parent, it));
    const action = this.renewed.get(parent)?.action;
    const children = within.filter(
      ({ scope, component }) =>
        scope === parent.scope ||
        (scope === '' && !within.some((other) => other.component === component && other.scope === parent.scope)),
    );
    if (children.length === 0 || action === 'priced' || action === 'ended') return false;
    const blockRate = ({ value }: Setting, at: number): Figure => figureOfBlock(value, at) ?? UNKNOWN;
    const moves = parent.charge.blocks.map((_, at) =>
      addFigures(
        children.map(({ was, ...now }) =>
          now.action === 'kept' ? '0' : subtractFigures(blockRate(now, at), was.isLive ? blockRate(was, at) : '0'),
        ),
      ),
    );
    const isNeeded = runsOut(parent, this.effective)
      ? action !== undefined || children.some((child) => child.action !== 'ended')
      : !isAllZero({ value: moves });
    if (!isNeeded) return false;
    const sums = moves.map((move, at) => addFigures([parent.isLive ? blockRate(parent, at) : '0', move]));
    // The sum stops being right when a rate within it ends, so a parent that would outlive one falls due then.
    const [ends] = children.flatMap(({ action: own, until }) => (own === 'priced' ? (until ?? []) : [])).sort();
    const { until = LAST_DAY, due = LAST_DAY } = movedOn(parent, this.effective, this.last);
    this.set(parent, 'summed', oneOrMany(sums), ends && ends < until && ends < due ? { due: ends } : {});
    return true;
  }
}
