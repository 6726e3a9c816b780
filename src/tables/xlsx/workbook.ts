import { posix } from 'node:path';
import { fileFault, pastLimit } from '../../platform/file-error';
import type { Input } from '../input';
import { LIMITS } from '../limits';
import type { Batches } from '../rows';
import { readXml, type XmlReader } from '../xml';
import { readWorksheet, RichText } from './read-worksheet';
import { damaged, openZip, type ZipPart } from './zip';

interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly from1904: boolean;
  /** How many of the rows that the last call of `batches` has read are hidden. */
  readonly hiddenRows: () => number;
  readonly batches: () => Batches;
}

interface Link {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

type ReadPart = (path: string | undefined, reader: XmlReader, limit?: number) => Promise<void>;

const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];
const AS_CSV = 'Save it as CSV.';
const MAX_INDEX_BYTES = 16 * 1024 * 1024;

/** The packed file is held in memory, and a worksheet is unpacked as it is read. */
export async function openWorkbook(input: Input): Promise<Worksheet[]> {
  const file = input.name;
  const parts = await openZip(file, await readWhole(input));
  const read: ReadPart = async (path = '', reader, limit = MAX_INDEX_BYTES) => {
    const part = parts.get(path);
    if (part && part.size > limit) throw pastLimit(file, undefined, `the workbook's ${path}`, limit, 'bytes', AS_CSV);
    if (part) await readXml(file, part.chunks(), reader);
  };
  const main = (await readLinks('', read)).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const notWorkbook = 'the file is a zip archive, but no xlsx workbook. Unpack it, or save it as CSV or xlsx.';
  if (!parts.has(main) || !/workbook\d*\.xml$/.test(main))
    throw fileFault('unknown-format', file, undefined, notWorkbook);
  const links = await readLinks(main, read);
  const [styles, strings] = ['styles', 'sharedStrings'].map((type) => links.find((link) => link.type === type)?.path);

  const listed: { name: string; hidden: boolean; part: ZipPart }[] = [];
  let from1904 = false;
  await read(main, {
    open(tag, attributes) {
      if (tag === 'workbookPr') from1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (tag !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      // Excel lists an old macro module as a hidden sheet with no part.
      if (!id && attributes.state === 'veryHidden') return;
      const part = parts.get(links.find((link) => link.id === id)?.path ?? '');
      if (!part || listed.some((sheet) => sheet.part === part)) throw damaged(file);
      listed.push({ name: attributes.name ?? '', hidden: (attributes.state ?? 'visible') !== 'visible', part });
    },
  });
  const dateStyles = await readDateStyles(styles, read);
  const context = { from1904, dateStyles, sharedText: await readSharedText(strings, parts.get(strings ?? ''), read) };
  return listed.map(({ name, hidden, part }) => {
    let seen = { hiddenRows: 0 };
    const batches = (): Batches => readWorksheet(file, part.chunks(), context, (seen = { hiddenRows: 0 }));
    return { name, hidden, from1904, hiddenRows: () => seen.hiddenRows, batches };
  });
}

async function readWhole({ name, chunks }: Input): Promise<Buffer> {
  // Pages that are never written to take no memory.
  const whole = Buffer.allocUnsafeSlow(LIMITS.workbookBytes);
  let length = 0;
  for await (const chunk of chunks) {
    if (length + chunk.length > whole.length)
      throw pastLimit(name, undefined, 'the workbook', whole.length, 'bytes', AS_CSV);
    length += chunk.copy(whole, length);
  }
  return whole.subarray(0, length);
}

async function readLinks(path: string, read: ReadPart): Promise<Link[]> {
  const folder = posix.dirname(path);
  const links: Link[] = [];
  await read(posix.join(folder, '_rels', `${posix.basename(path)}.rels`), {
    open(tag, { Id: id, Type: type = '', Target: target = '' }) {
      if (tag === 'Relationship')
        links.push({ id, type: posix.basename(type), path: posix.resolve('/', folder, target).slice(1).toLowerCase() });
    },
  });
  return links;
}

/** A date is a number whose style shows a day or a year. */
async function readDateStyles(path: string | undefined, read: ReadPart): Promise<boolean[]> {
  const dateFormats = new Set(BUILT_IN_DATES);
  const styles: boolean[] = [];
  let section = '';
  await read(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      if (tag === 'xf' && section === 'cellXfs') styles.push(dateFormats.has(Number(numFmtId)));
      if (tag !== 'numFmt' || section !== 'numFmts') return;
      if (/[dy]/i.test(formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')))
        dateFormats.add(Number(numFmtId));
      else dateFormats.delete(Number(numFmtId));
    },
  });
  return styles;
}

/** The texts are kept as bytes, since a million account numbers as strings would take several times the memory. */
async function readSharedText(path: string | undefined, part: ZipPart | undefined, read: ReadPart) {
  const bytes = Buffer.allocUnsafeSlow(Math.min(part?.size ?? 0, LIMITS.sharedTextBytes));
  const starts = new Int32Array(Math.ceil(bytes.length / '<si/>'.length) + 1);
  const rich = new RichText();
  let count = 0;
  const close = (tag: string, text: string): void => {
    rich.close(tag, text);
    if (tag !== 'si') return;
    const start = starts[count] ?? 0;
    starts[++count] = start + bytes.write(rich.take(), start);
  };
  await read(path, { open: (tag) => rich.open(tag), close }, LIMITS.sharedTextBytes);
  return (at: number) => (at >= 0 && at < count ? bytes.toString('utf8', starts[at], starts[at + 1]) : undefined);
}
