import { fileFault, pastLimit } from '../../../platform/file-error';
import type { Input } from '../../../tables/input';
import { LIMITS } from '../../../tables/limits';
import { readXml } from '../../../tables/xml';

/** An `IntervalReading`, or the bill of a `UsageSummary`, as its text. */
export interface Reading {
  line: number;
  start?: string;
  duration?: string;
  value?: string;
  cost?: string;
  readonly qualities: string[];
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

const RESOURCE = /^(UsagePoint|MeterReading|ReadingType|IntervalBlock|LocalTimeParameters|UsageSummary)$/;
/** These tags mean other things under other parents. */
const PARENTS = new Map([
  ['start', /^interval$/],
  ['kind', /^(ServiceCategory|ReadingType)$/],
]);
/** Where a summary keeps each part of a reading. */
const IN_SUMMARY: Readonly<Record<string, 'start' | 'duration' | 'value' | 'cost' | undefined>> = {
  'billingPeriod start': 'start',
  'billingPeriod duration': 'duration',
  'overallConsumptionLastPeriod value': 'value',
  'UsageSummary billLastPeriod': 'cost',
};
const MAX_FEED_BYTES = 64 * 1024 * 1024;

/** The first edition of the standard has this name for a summary, even of gas. */
const standardTag = (name: string): string => (name === 'ElectricPowerUsageSummary' ? 'UsageSummary' : name);

/** Entries link to each other in any order, so the feed is read whole. */
export async function readEntries({ name, chunks, bytesRead }: Input): Promise<Entry[]> {
  const entries: Entry[] = [];
  const path: string[] = [];
  let entry: Entry | undefined;
  let reading: Reading | undefined;
  let summary: Reading | undefined;
  let count = 0;
  await readXml(name, chunks, {
    open(written, { rel, href = '' }) {
      const tag = standardTag(written);
      if (path.push(tag) === 1 && tag !== 'feed') {
        throw fileFault('unknown-format', name, undefined, 'the file is XML or a web page, but no Green Button feed.');
      }
      if (tag === 'entry') entries.push((entry = { addresses: [], related: [], fields: new Map(), readings: [] }));
      if (tag === 'IntervalReading') entry?.readings.push((reading = { line: 0, qualities: [] }));
      if (tag === 'UsageSummary') summary = { line: 0, qualities: [] };
      if (tag === 'link') (rel === 'related' ? entry?.related : entry?.addresses)?.push(href.replace(/\/$/, ''));
      if (entry && tag === 'link' && rel === 'self') entry.self = entry.addresses.at(-1);
      if (entry && RESOURCE.test(tag)) entry.resource ??= tag;
      if (tag === 'entry' || tag === 'IntervalReading') count++;
      if (count > LIMITS.smallTableRows)
        throw pastLimit(name, undefined, 'the feed', LIMITS.smallTableRows, 'readings and entries');
      if (bytesRead() > MAX_FEED_BYTES) throw pastLimit(name, undefined, 'the feed', MAX_FEED_BYTES, 'bytes');
    },
    close(written, content, line) {
      const [tag, text] = [standardTag(written), content.trim()];
      path.pop();
      const parent = path.at(-1) ?? '';
      if (tag === 'entry') entry = undefined;
      else if (summary && tag === 'UsageSummary') {
        if (summary.start && summary.duration && summary.value) entry?.readings.push({ ...summary, line });
        summary = undefined;
      } else if (summary) {
        const part = IN_SUMMARY[`${parent} ${tag}`];
        if (part) summary[part] = text;
        else if (tag === 'qualityOfReading') summary.qualities.push(text);
        else if (parent === 'overallConsumptionLastPeriod' || tag === 'currency' || tag === 'commodity')
          entry?.fields.set(tag, text);
      } else if (reading && tag === 'IntervalReading') {
        reading.line = line;
        reading = undefined;
      } else if (reading && (tag === 'start' || tag === 'duration' || tag === 'value' || tag === 'cost'))
        reading[tag] = text;
      else if (reading && tag === 'quality') reading.qualities.push(text);
      else if (text !== '' && entry?.resource && PARENTS.get(tag)?.test(parent) !== false) entry.fields.set(tag, text);
    },
  });
  return entries;
}

/** Finds the entry among these that links to a child, or whose address leads to it, or that is the only one. */
export function parentFinder(parents: readonly Entry[]): (child: Entry) => Entry | undefined {
  const lastFirst = parents.toReversed();
  const byLink = new Map(lastFirst.flatMap((parent) => parent.related.map((address) => [address, parent] as const)));
  const byAddress = new Map(lastFirst.map((parent) => [parent.self, parent]));
  const above = (address: string): (Entry | undefined)[] =>
    [...address.slice(0, 2000).matchAll(/\//g)].map(({ index }) => byAddress.get(address.slice(0, index)));
  return ({ addresses }) =>
    addresses.map((address) => byLink.get(address)).find(Boolean) ??
    addresses.flatMap(above).find(Boolean) ??
    (parents.length === 1 ? parents[0] : undefined);
}
