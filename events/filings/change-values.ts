import type { Change, RateChange, RateValue, RuleChange } from './change';
import type { Figure } from '../values/figure';
import type { Path } from '../values/forms/form';

/** One value that a change gives, whichever of the three ways it was written. */
interface ComponentValue {
  readonly code: string;
  readonly component: string;
  readonly value: RateValue;
}

/** One component or rule that a change sets for one class. A rule for the whole book has no class. */
export interface Setting {
  readonly change: Change;
  readonly code?: string;
  readonly charge?: string;
  /** The component, or the rule's id. */
  readonly name: string;
  /** The component's value, or the rule's parameters. */
  readonly value: RateValue | object;
}

export function isRuleChange(change: Change): change is RuleChange {
  return 'rule' in change;
}

export function changedClasses(change: Change): readonly string[] {
  if (isRuleChange(change)) return change.classes ?? [];
  return change.classes ?? Object.keys(change.rates ?? change.restates ?? {});
}

export function changedComponents({ component, restates }: RateChange, code: string): string[] {
  return component === undefined ? Object.keys(restates?.[code] ?? {}) : [component];
}

export function componentValues(change: RateChange): ComponentValue[] {
  const { component = '', rate = '', rates, restates } = change;
  if (!restates) return changedClasses(change).map((code) => ({ code, component, value: rates?.[code] ?? rate }));
  return Object.entries(restates).flatMap(([code, parts]) =>
    Object.entries(parts).map(([part, value]) => ({ code, component: part, value })),
  );
}

export function listSettings(change: Change): Setting[] {
  if (isRuleChange(change)) {
    const name = change.id ?? change.rule;
    return (change.classes ?? [undefined]).map((code) => ({ change, code, name, value: change.with }));
  }
  const { charge } = change;
  return componentValues(change).map(({ code, component: name, value }) => ({ change, code, charge, name, value }));
}

/** Where in the change a class is named. */
export function pathToClass(change: Change, code: string): Path {
  if (change.classes) return ['classes', change.classes.indexOf(code)];
  return ['restates' in change ? 'restates' : 'rates', code];
}

/** Where in the change a value is written. */
export function pathToValue(change: RateChange, code: string, component: string): Path {
  if (change.restates) return ['restates', code, component];
  return change.rates ? ['rates', code] : ['rate'];
}

export function fitsBlocks(value: RateValue, blocks: number): boolean {
  return typeof value === 'string' || value.length === blocks;
}

/** `index` counts from 0. Undefined where a list has no figure for the block. */
export function figureOfBlock(value: RateValue, index: number): Figure | undefined {
  return typeof value === 'string' ? value : value[index];
}
