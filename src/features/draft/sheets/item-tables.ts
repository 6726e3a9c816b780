import { plainWords, toId } from '../labels/names';
import type { ItemTable } from '../reading';
import type { TariffSheet } from './split-sheets';
import { splitIntoStatements } from './statements';

const HEADING = /Schedule\s(\w+):\s?[^\n\t]*/g;
const ITEM = /((?:Schedule|Rider)\s\w+)\s(?![^]*\b(?:Schedule|Rider)\s\w+\s)([^]+)$/;
const BLOCK = /(?:All\s\w+|Block\s(\d+)):?$/;
const SERVICE = /\b(?:firm|interruptible)\s(?:sales|transport\w*)/gi;
const LINES_KEPT = 60;

/** A line of services may stand over a line of customers, each service having as many of those. */
function readColumns(header: string): string[][] {
  const services = header.match(SERVICE) ?? [];
  const customers = plainWords(/Applicable\s([^]*)/.exec(header)?.[1] ?? '');
  return customers.map((word, at) => {
    const service = services[Math.floor((at * services.length) / customers.length)] ?? '';
    return [...plainWords(service), word].filter((it) => it !== 'all');
  });
}

/** The tables of a sheet that lists what is in each rate schedule's sum of adjustments. */
export function readItemTables({ body, sheet }: TariffSheet): ItemTable[] {
  const tables: ItemTable[] = [];
  const since: string[] = [];
  for (const statement of splitIntoStatements(body)) {
    const [row] = statement.clauses;
    since.push(row?.label.trim() ?? statement.text);
    if (!row) continue;
    const text = since.splice(0).slice(-LINES_KEPT).join('\n');
    const ending = BLOCK.exec(text);
    const item = ITEM.exec(text.slice(0, ending?.index));
    const above = text.slice(0, item?.index ?? 0);
    const heading = [...above.matchAll(HEADING)].at(-1);
    const header = above.slice(heading ? heading.index + heading[0].length : 0);
    const schedule = heading?.[1] ?? (/\bApplicable\b/.test(header) ? tables.at(-1)?.schedule : undefined);
    if (schedule !== undefined) tables.push({ schedule, sheet, columns: readColumns(header), items: [] });
    const { items = [] } = tables.at(-1) ?? {};
    const cells = row.cells.flatMap(({ figure, sign, place }) => (figure && !sign?.isCents ? { figure, place } : []));
    if (!ending || cells.length < row.cells.length) continue;
    if (item) items.push({ id: toId(item[1] ?? ''), name: (item[2] ?? '').replace(/\s+/g, ' ').trim(), rows: [] });
    items.at(-1)?.rows.push({ block: ending[1] === undefined ? undefined : Number(ending[1]), cells });
  }
  return tables;
}
