import { isFixed } from '../units';
import { idOf } from '../words';
import type { Stated } from './stated';

/** Rows that may be for another class too, or may be alternatives to each other. */
export function doubtAmong(row: Stated, stated: readonly Stated[]): string | undefined {
  const { name, customers, block, per } = row;
  const isMain = (it: Stated): boolean => isFixed(it.per) && /\b(?:customer|basic|meter|facilities)\b/i.test(it.name);
  const ofClass = stated.filter((it) => (it.customers ?? customers) === (customers ?? it.customers));
  if (
    isMain(row) &&
    ofClass.some(
      (it) => isMain(it) && idOf(it.name) !== idOf(name) && idOf(it.name).split('-')[0] === idOf(name).split('-')[0],
    )
  ) {
    return 'The sheet has several such charges, which may be alternatives.';
  }
  if (
    block?.upTo === null &&
    block.over === undefined &&
    !ofClass.some((it) => it !== row && it.block && it.per === per)
  ) {
    return 'It is for the rest of the usage, and no first block was found.';
  }
  const others = stated.filter((it) => it.customers !== undefined && it.customers !== customers);
  const isAlone =
    row.isUnderClass &&
    customers === stated.at(-1)?.customers &&
    others.length > 0 &&
    !others.some((it) => idOf(it.name) === idOf(name));
  return isAlone && others.some((it) => it.per === per) && ofClass.some((it) => it.per === per && it.name !== name)
    ? 'It follows the last class, and may be for the others too.'
    : undefined;
}
