import type { JsonSchema } from '../../../events/values/forms/form';
import type { Book } from '../../../projections/book';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { BILL_INPUTS, type BillInput } from '../../pricing/inputs';
import type { MoreColumns } from '../usage';

export type CellKind = 'text' | 'word' | 'yes-no' | 'list' | 'figure' | 'figures' | 'count';

export interface BillColumn extends BillInput {
  readonly cell: CellKind;
}

/** How a value of this schema is written in a cell. A mapping is not. */
function cellKindFor({ type, items, enum: words }: JsonSchema): CellKind | undefined {
  const types = [type].flat();
  if (words) return 'word';
  if (types.includes('array')) return cellKindFor(items as JsonSchema) === 'figure' ? 'figures' : 'list';
  if (types.includes('boolean')) return 'yes-no';
  if (types.includes('integer')) return 'count';
  if (types.includes('number')) return 'figure';
  return types.includes('string') ? 'text' : undefined;
}

/** A column for each of a bill's inputs that a cell can hold, beside those that every usage file has. */
export const BILL_COLUMNS: Readonly<Record<string, BillColumn>> = Object.fromEntries(
  BILL_INPUTS.flatMap((input) => {
    const cell = cellKindFor(input.form.schema());
    return cell ? [[input.field.replace(/[A-Z]/g, (it) => `_${it.toLowerCase()}`), { ...input, cell }]] : [];
  }),
);

/** The name of an option's column. Its title is this, or the option alone. */
export function optionColumn(option: string): string {
  return `option ${option}`;
}

/** Every option of any class, with its values. */
export function bookOptions(book: Book): Map<string, Set<string>> {
  const known = new Map<string, Set<string>>();
  for (const { value } of [...book.catalog.classes.values()].flatMap(({ items }) => items)) {
    for (const [name, values] of Object.entries(value.options ?? {})) {
      for (const each of values) getOrCreate(known, name, () => new Set<string>()).add(each);
    }
  }
  return known;
}

export function columnsFor(books: readonly Book[]): Omit<MoreColumns, 'measures'> {
  const options = books.flatMap((book) => [...bookOptions(book).keys()]);
  const own = Object.entries(BILL_COLUMNS);
  return {
    columns: Object.fromEntries([
      ...options.map((option): [string, string[]] => [optionColumn(option), [option, `${option} option`]]),
      ...own.map(([name, { titles = [] }]): [string, readonly string[]] => [name, titles]),
    ]),
    figures: own.filter(([, { cell }]) => cell === 'figure').map(([name]) => name),
  };
}
