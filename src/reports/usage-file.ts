import { grouped, plural } from '../../events/values/text';
import type { Warning } from '../../projections/timeline/evidence';

// What every report about a file of bills says.

/** Each warning with the number of bills that have it. */
export function countedWarnings(warnings: readonly (Warning & { readonly rows: number })[]): Warning[] {
  return warnings.map(({ rows, ...warning }) => {
    const count = `${grouped(plural(rows, 'bill'))}. `;
    return { ...warning, message: count + warning.message, wording: warning.wording && [count, ...warning.wording] };
  });
}

interface Understanding {
  readonly columns: readonly { readonly title: string; readonly field: string | null }[];
  readonly notes: readonly string[];
}

export function howItWasRead({ columns, notes }: Understanding): string[] {
  const read = columns.flatMap(({ title, field }) =>
    field === null ? [] : title === field ? title : `"${title}" as ${field}`,
  );
  return [`Columns read: ${read.join(', ')}.`, ...notes];
}
