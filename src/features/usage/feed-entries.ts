import { fileFault } from '../../platform/tables/file-error';
import type { Input } from '../../platform/tables/input';
import { LIMITS } from '../../platform/tables/limits';
import { readXml } from '../../platform/tables/xml';

/** An `IntervalReading`, as its text. */
export interface Reading {
  line: number;
  start?: string;
  duration?: string;
  value?: string;
  cost?: string;
}

/** An entry of a Green Button (ESPI) feed. */
export interface Entry {
  /** Such as `UsagePoint` or `ReadingType`. */
  resource?: string;
  self?: string;
  /** Its own address, and its collection's. */
  readonly addresses: string[];
  readonly related: string[];
  readonly fields: Map<string, string>;
  readonly readings: Reading[];
}

const RESOURCES = new Set(['UsagePoint', 'MeterReading', 'ReadingType', 'IntervalBlock', 'LocalTimeParameters']);
const FIELDS = new Set([
  'uom',
  'powerOfTenMultiplier',
  'accumulationBehaviour',
  'tzOffset',
  'dstOffset',
  'dstStartRule',
  'dstEndRule',
]);
const MAX_FEED_BYTES = 64 * 1024 * 1024;

/** Entries link to each other in any order, so the feed is read whole. */
export async function readEntries({ name, chunks, bytesRead }: Input): Promise<Entry[]> {
  const entries: Entry[] = [];
  const path: string[] = [];
  let entry: Entry | undefined;
  let reading: Reading | undefined;
  let count = 0;
  await readXml(name, chunks, {
    open(tag, { rel, href = '' }) {
      if (path.push(tag) === 1 && tag !== 'feed') {
        throw fileFault('unknown-format', name, undefined, 'the file is XML or a web page, but no Green Button feed.');
      }
      if (tag === 'entry') entries.push((entry = { addresses: [], related: [], fields: new Map(), readings: [] }));
      if (tag === 'IntervalReading') entry?.readings.push((reading = { line: 0 }));
      if (tag === 'link') (rel === 'related' ? entry?.related : entry?.addresses)?.push(href.replace(/\/$/, ''));
      if (entry && tag === 'link' && rel === 'self') entry.self = entry.addresses.at(-1);
      if (entry && RESOURCES.has(tag)) entry.resource ??= tag;
      if (tag === 'entry' || tag === 'IntervalReading') count++;
      if (count > LIMITS.smallTableRows || bytesRead() > MAX_FEED_BYTES) {
        throw fileFault(
          'too-large',
          name,
          undefined,
          `the feed is past the limit of ${LIMITS.smallTableRows} readings or 64 MB.`,
        );
      }
    },
    close(tag, text, line) {
      path.pop();
      if (tag === 'entry') entry = undefined;
      else if (reading && tag === 'IntervalReading') {
        reading.line = line;
        reading = undefined;
      } else if (reading && (tag === 'start' || tag === 'duration' || tag === 'value' || tag === 'cost'))
        reading[tag] = text.trim();
      else if (text.trim() !== '' && (FIELDS.has(tag) || (tag === 'kind' && path.at(-1) === 'ServiceCategory')))
        entry?.fields.set(tag, text.trim());
    },
  });
  return entries;
}

/** The entry of this kind that links to `child`, or whose address leads to it, or that is the only one. */
export function parentOf(child: Entry | undefined, parents: readonly Entry[]): Entry | undefined {
  const addresses = child?.addresses ?? [];
  return (
    parents.find(({ related }) => addresses.some((address) => related.includes(address))) ??
    parents.find(({ self }) => addresses.some((address) => self !== undefined && address.startsWith(`${self}/`))) ??
    (parents.length === 1 ? parents[0] : undefined)
  );
}
