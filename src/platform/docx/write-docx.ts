import {
  Document,
  Footer,
  Header,
  type ISectionOptions,
  type IStylesOptions,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  type Table,
  TextRun,
} from 'docx';
import type { Block, MarginLine, Paper, Section } from './paper';
import { Runs, writable } from './runs';
import { tableOf } from './table';

/** In twentieths of a point. A font's size is in halves. */
const PAGE = { width: 12_240, height: 15_840, margin: 1080 };

const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Arial', size: 21 }, paragraph: { spacing: { after: 120 } } },
    title: { run: { size: 30, bold: true }, paragraph: { spacing: { before: 120, after: 160 }, keepNext: true } },
    heading1: {
      run: { size: 22, bold: true, color: '000000' },
      paragraph: { spacing: { before: 200, after: 80 }, keepNext: true, outlineLevel: 0 },
    },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    { id: 'Cell', name: 'Table text', run: { size: 17 }, paragraph: { spacing: { after: 0 } } },
    { id: 'Note', name: 'Note', run: { size: 17 }, paragraph: { spacing: { after: 80 } } },
    { id: 'Margin', name: 'Header and footer', run: { size: 18 }, paragraph: { spacing: { after: 0 } } },
  ],
};

function contentOf(block: Block, across: number, runs: Runs): (Paragraph | Table)[] {
  if ('title' in block) return [new Paragraph({ heading: 'Title', children: runs.of(block.title) })];
  if ('heading' in block) return [new Paragraph({ heading: 'Heading1', children: runs.of(block.heading) })];
  if ('paragraph' in block) return [new Paragraph({ style: 'Normal', children: runs.of(block.paragraph) })];
  if ('note' in block) return [new Paragraph({ style: 'Note', children: runs.of(block.note) })];
  if ('bullets' in block)
    return block.bullets.map((it) => new Paragraph({ bullet: { level: 0 }, children: runs.of(it) }));
  // Two tables with no paragraph between them would join.
  return [tableOf(block.columns, block.rows, across, runs), new Paragraph({ style: 'Cell' })];
}

function sectionOf(
  { header = [], footer = [], landscape, blocks }: Section,
  paper: Paper,
  runs: Runs,
): ISectionOptions {
  const { width, height, margin } = PAGE;
  const across = (landscape ? height : width) - 2 * margin;
  const line = ([left, right = '']: MarginLine): Paragraph =>
    new Paragraph({
      style: 'Margin',
      tabStops: [{ type: 'right', position: across }],
      children: [...runs.of(left), new TextRun({ children: [new Tab()] }), ...runs.of(right)],
    });
  const number = new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] });
  const numbers = paper.numbered ? [new Paragraph({ style: 'Margin', alignment: 'center', children: [number] })] : [];
  const gap = (): Paragraph => new Paragraph({ style: 'Margin' });
  return {
    properties: {
      page: {
        size: { width, height, orientation: landscape ? 'landscape' : 'portrait' },
        margin: { top: margin, bottom: margin, left: margin, right: margin },
      },
    },
    headers: { default: new Header({ children: [...header.map(line), gap()] }) },
    footers: { default: new Footer({ children: [gap(), ...footer.map(line), ...numbers] }) },
    children: blocks.flatMap((block) => contentOf(block, across, runs)),
  };
}

/** The bytes of a Word file. The library is large, so import this file only when it is needed. */
export function docxOf(paper: Paper): Promise<Buffer> {
  const runs = new Runs(paper);
  const [title, creator] = [writable(paper.title), writable(paper.author)];
  const sections = paper.sections.map((section) => sectionOf(section, paper, runs));
  return Packer.toBuffer(new Document({ title, creator, lastModifiedBy: creator, styles: STYLES, sections }));
}
