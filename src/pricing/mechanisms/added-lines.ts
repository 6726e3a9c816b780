import type { BillLine } from '../line';
import type { Outline, Usage } from '../plan';

/** Adds a step that puts lines at the end of the bill. */
export function addingLines(outline: Outline, rule: string, linesFor: (usage: Usage) => readonly BillLine[]): Outline {
  return {
    ...outline,
    steps: [
      ...outline.steps,
      { rule, price: (contents, usage) => ({ ...contents, lines: [...contents.lines, ...linesFor(usage)] }) },
    ],
  };
}
