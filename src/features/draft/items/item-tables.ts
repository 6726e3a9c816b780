import type { Sheet } from '../../../../events/filings/change';
import { type Figure, readFigure } from '../../../../events/values/figure';
import type { Place } from '../reading';
import { rowsIn } from '../sheets/rows';
import type { TariffSheet } from '../sheets/sheets';
import { idOf, wordsOf } from '../words';

/** One adjustment, such as `Schedule 162 Deferred Gas Cost`. Empty cells are lost, so a row may be short. */
export interface Item {
  readonly component: string;
  readonly name: string;
  /** A row for each block, or one with no number for all. */
  readonly rows: { readonly block?: number; readonly figures: readonly Figure[]; readonly places: readonly Place[] }[];
}

/** The adjustments of one rate schedule, with a column for each of its classes. */
export interface ItemTable {
  readonly schedule: string;
  readonly sheet: Sheet;
  /** The words of each column's titles. Empty where there are none. */
  readonly columns: readonly (readonly string[])[];
  readonly items: Item[];
}

const HEADING = /Schedule\s(\w+):\s?[^\n\t]*/g;
const ITEM = /((?:Schedule|Rider)\s\w+)\s(?![^]*\b(?:Schedule|Rider)\s\w+\s)([^]+)$/;
const BLOCK = /(?:All\s\w+|Block\s(\d+)):?$/;
const SERVICE = /\b(?:firm|interruptible)\s(?:sales|transport\w*)/gi;

/** A line of services may stand over a line of customers, each service having as many of those. */
function columnsOf(header: string): string[][] {
  const services = header.match(SERVICE) ?? [];
  const customers = wordsOf(/Applicable\s([^]*)/.exec(header)?.[1] ?? '');
  return customers.map((word, at) =>
    [...wordsOf(services[Math.floor((at * services.length) / customers.length)] ?? ''), word].filter(
      (it) => it !== 'all',
    ),
  );
}

/** The tables of a sheet that lists what is in each rate schedule's sum of adjustments. */
export function itemTablesIn({ body, sheet }: TariffSheet): ItemTable[] {
  const tables: ItemTable[] = [];
  for (const { text, cells, places } of rowsIn(body).rows) {
    const ending = BLOCK.exec(text);
    const item = ITEM.exec(text.slice(0, ending?.index));
    const above = text.slice(0, item?.index ?? 0);
    const heading = [...above.matchAll(HEADING)].at(-1);
    const header = above.slice(heading ? heading.index + heading[0].length : 0);
    const schedule = heading?.[1] ?? (/\bApplicable\b/.test(header) ? tables.at(-1)?.schedule : undefined);
    if (schedule !== undefined) tables.push({ schedule, sheet, columns: columnsOf(header), items: [] });
    const { items = [] } = tables.at(-1) ?? {};
    const figures = cells.flatMap((cell) => readFigure(cell) ?? []);
    if (!ending || figures.length < cells.filter(Boolean).length) continue;
    if (item)
      items.push({ component: idOf(item[1] ?? ''), name: (item[2] ?? '').replace(/\s+/g, ' ').trim(), rows: [] });
    items.at(-1)?.rows.push({ block: ending[1] === undefined ? undefined : Number(ending[1]), figures, places });
  }
  return tables;
}
