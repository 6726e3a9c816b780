import { spelledOut } from '../../../events/values/text';
import type { Declarations, OperationDeclaration } from '../../features/declarations';
import type { OperationName } from '../../features/operations';

/** The build puts these in, from the operations themselves. */
declare const DECLARATIONS: Declarations;

export function declaration(name: OperationName): OperationDeclaration {
  return DECLARATIONS[name];
}

/** What the page calls an input where no form is at hand: the label that most operations give it. */
export function usualLabel(field: string): string {
  const labels = Object.values(DECLARATIONS).flatMap(({ inputs }) => inputs[field]?.label ?? []);
  const uses = (label: string): number => labels.filter((each) => each === label).length;
  return labels.toSorted((a, b) => uses(b) - uses(a))[0] ?? spelledOut(field);
}
