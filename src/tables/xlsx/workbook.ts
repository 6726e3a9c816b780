import { posix } from 'node:path';
import { describeSize, fileFault } from '../../platform/file-error';
import type { Input } from '../input';
import { LIMITS } from '../limits';
import type { Batches } from '../rows';
import { readXml, type XmlReader } from '../xml';
import { type CellContext, readWorksheet, RichText } from './read-worksheet';
import { damaged, openZip, type ZipPart } from './zip';

export interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly from1904: boolean;
  /** Of the rows that the last call of `batches` has read. */
  readonly hiddenRows: () => number;
  readonly batches: () => Batches;
}

interface Link {
  readonly id: string | undefined;
  /** The last word of its type, such as `worksheet`. */
  readonly type: string;
  readonly path: string;
}

type ReadPart = (path: string | undefined, reader: XmlReader) => Promise<void>;

const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];
const MAX_INDEX_BYTES = 16 * 1024 * 1024;

/** The packed file is held in memory, and a worksheet is unpacked as it is read. */
export async function openWorkbook(input: Input): Promise<Worksheet[]> {
  const file = input.name;
  const parts = await openZip(file, await readWhole(input));
  const read = async (path: string | undefined, reader: XmlReader, limit = MAX_INDEX_BYTES): Promise<void> => {
    const part = parts.get(path ?? '');
    if (part && part.size > limit) {
      throw fileFault(
        'too-large',
        file,
        undefined,
        `the workbook's part ${path ?? ''} is past the limit of ${describeSize(limit)}. Save it as CSV.`,
      );
    }
    if (part) await readXml(file, part.chunks(), reader);
  };
  const main = (await readLinks('', read)).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!parts.has(main) || !/workbook\d*\.xml$/.test(main)) {
    throw fileFault(
      'unknown-format',
      file,
      undefined,
      'the file is a zip archive, but no xlsx workbook. Unpack it, or save it as CSV or xlsx.',
    );
  }
  const links = await readLinks(main, read);
  const linkedPath = (type: string): string | undefined => links.find((link) => link.type === type)?.path;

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
  const context: CellContext = {
    from1904,
    dateStyles: await readDateStyles(linkedPath('styles'), read),
    sharedText: await readSharedText(parts.get(linkedPath('sharedStrings') ?? '')?.size ?? 0, (reader) =>
      read(linkedPath('sharedStrings'), reader, LIMITS.sharedTextBytes),
    ),
  };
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
    if (length + chunk.length > whole.length) {
      throw fileFault(
        'too-large',
        name,
        undefined,
        `the workbook is past the limit of ${describeSize(whole.length)}. Save it as CSV.`,
      );
    }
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

/** Kept as bytes: a million account numbers as strings would take several times the room. */
async function readSharedText(
  size: number,
  read: (reader: XmlReader) => Promise<void>,
): Promise<CellContext['sharedText']> {
  const bytes = Buffer.allocUnsafeSlow(Math.min(size, LIMITS.sharedTextBytes));
  const starts = new Int32Array(Math.ceil(bytes.length / '<si/>'.length) + 1);
  const rich = new RichText();
  let count = 0;
  await read({
    open: (tag) => rich.open(tag),
    close(tag, text) {
      rich.close(tag, text);
      if (tag !== 'si') return;
      const start = starts[count] ?? 0;
      starts[++count] = start + bytes.write(rich.take(), start);
    },
  });
  return (index) =>
    index >= 0 && index < count ? bytes.toString('utf8', starts[index], starts[index + 1]) : undefined;
}
