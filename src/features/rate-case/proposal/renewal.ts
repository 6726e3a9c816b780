import type { RateValue } from '../../../../events/filings/change';
import { type Day, LAST_DAY, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { addFigures, countDecimals, type Figure, scaledText, subtractFigures } from '../../../../events/values/figure';
import { the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { badInput } from '../inputs';
import type { ProposedRule } from './rules';
import { blockRate, isAllZero, movedOn, oneOrMany, runsOut, type Setting, settingsAt } from './settings';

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

const rateInForce = ({ value, isLive }: Setting, at: number): Figure => (isLive ? blockRate(value, at) : '0');

/** How far a renewal moves the rate of a block. */
export function blockMove({ action, value, was }: Renewed, at: number): Figure {
  return action === 'kept' ? '0' : subtractFigures(blockRate(value, at), rateInForce(was, at));
}

const isParent = (parent: Setting, child: Setting): boolean =>
  parent.component === child.within && parent.code === child.code && parent.charge === child.charge;

/** The successors that a proposal gives to the rates and rules in force. Each keeps all that it is not told to change. */
export class Renewal {
  readonly settings: readonly Setting[];
  readonly rules: ProposedRule[] = [];
  private readonly renewed = new Map<Setting, Renewed>();

  constructor(
    readonly tariff: Tariff,
    readonly issued: Day,
    readonly effective: Day,
    /** The last day of the new period. */
    readonly last = lastDayOfYearFrom(effective),
  ) {
    this.settings = settingsAt(tariff, { issued, effective });
  }

  /** How a component is set: its live settings, or else those with which it last ended. */
  component(name: string): Setting[] {
    const own = this.settings.filter(({ component }) => component === name);
    const live = own.filter(({ isLive }) => isLive);
    return live.length > 0 ? live : own;
  }

  /** In the order in which their predecessors were filed, which decides between rates of equal rank. */
  rates(): Renewed[] {
    const filedOrder = new Set([...this.settings, ...this.renewed.keys()]);
    return [...filedOrder].flatMap((setting) => this.renewed.get(setting) ?? []);
  }

  has(setting: Setting): boolean {
    return this.renewed.has(setting);
  }

  set(was: Setting, action: Action, value: RateValue, more: Partial<Renewed> = {}): void {
    const moved = movedOn({ ...was, ...more }, this.effective, this.last);
    const reason = value === was.value && was.reason !== ENDED ? was.reason : undefined;
    const isMove = action === 'summed' || action === 'kept';
    this.renewed.set(was, { ...was, reason, isMove, ...more, ...moved, value, action, was });
  }

  keep(setting: Setting): void {
    this.set(setting, 'kept', setting.value);
  }

  end(setting: Setting): void {
    const zero = scaledText(0, countDecimals(blockRate(setting.value, 0)));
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

  /** A parent's rate moves by as much as the rates within it, and so does its own parent's in turn. */
  sumParents(): void {
    for (let depth = 0; depth < 10; depth += 1) {
      const children = [...this.renewed.values()].filter(({ within }) => within !== undefined);
      const changed = this.settings.filter((parent) => this.sum(parent, children));
      if (changed.every(({ within }) => within === undefined)) return;
    }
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
    const moves = parent.charge.blocks.map((_, at) => addFigures(children.map((child) => blockMove(child, at))));
    const isNeeded = runsOut(parent, this.effective)
      ? action !== undefined || children.some((child) => child.action !== 'ended')
      : !isAllZero(moves);
    if (!isNeeded) return false;
    const sums = moves.map((move, at) => addFigures([rateInForce(parent, at), move]));
    // The sum stops being right when a rate within it ends, so a parent that would outlive one falls due then.
    const [ends] = children.flatMap(({ action: own, until }) => (own === 'priced' ? (until ?? []) : [])).sort();
    const { until = LAST_DAY, due = LAST_DAY } = movedOn(parent, this.effective, this.last);
    this.set(parent, 'summed', oneOrMany(sums), ends && ends < until && ends < due ? { due: ends } : {});
    return true;
  }
}
