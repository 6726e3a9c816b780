import type { RuleName } from '../../../events/rules';
import type { Rule } from '../../../projections/timeline/rules';
import { BillContext } from '../context';
import type { Outline, Service } from '../plan';

/**
 * In a combination, `only` is the class that has it, where the other doesn't. It then holds for that class's lines
 * alone.
 */
export type Held<T> = T & { readonly only?: string };

/** What each service of the bill has. What both have in common holds once, for the whole bill. */
export function ofServices<T extends object>(
  { second }: Outline,
  { service }: BillContext,
  find: (service: Service) => T[],
  isSame: (one: T, other: T) => boolean,
): Held<T>[] {
  if (!second) return find(service);
  const [ofFirst, ofSecond] = [find(service), find(second)];
  return [
    ...ofFirst.map((one) => (ofSecond.some((other) => isSame(one, other)) ? one : { ...one, only: service.code })),
    ...ofSecond
      .filter((other) => !ofFirst.some((one) => isSame(one, other)))
      .map((other) => ({ ...other, only: second.code })),
  ];
}

export function rulesOfServices<N extends RuleName>(outline: Outline, context: BillContext, name: N): Held<Rule<N>>[] {
  const find = (service: Service): Rule<N>[] => context.rules(name, undefined, service);
  return ofServices(outline, context, find, (one, other) => one.dated === other.dated);
}
