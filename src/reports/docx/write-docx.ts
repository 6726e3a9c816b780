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
import { withProgress } from '../../platform/progress';
import { type Block, flatten } from '../report';
import { isEmpty, joined, message, strong, type Text, text } from '../text';
import type { MarginLine, Pages, Paper } from './paper';
import { Runs, writable } from './runs';
import { wordTable } from './table';

/** In twentieths of a point. A font's size is in halves. */
const PAGE = { width: 12_240, height: 15_840, margin: 1080 };
const ACROSS = PAGE.width - 2 * PAGE.margin;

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
    { id: 'Figure', name: 'Table figure', basedOn: 'Cell', paragraph: { alignment: 'right' } },
    { id: 'Note', name: 'Note', run: { size: 17 }, paragraph: { spacing: { after: 80 } } },
    { id: 'Margin', name: 'Header and footer', run: { size: 18 }, paragraph: { spacing: { after: 0 } } },
  ],
};

function wordBlock(block: Block, runs: Runs): (Paragraph | Table)[] {
  const paragraph = (style: string, content: Text): Paragraph[] =>
    isEmpty(content) ? [] : [new Paragraph({ style, children: runs.write(content) })];
  if (block.only) return [];
  switch (block.type) {
    case 'headline':
      return [...paragraph('Title', block.title), ...paragraph('Normal', block.about)];
    case 'section': {
      const inner = block.blocks.flatMap((each) => wordBlock(each, runs));
      return [...paragraph('Heading1', block.title), ...paragraph('Note', block.note), ...inner];
    }
    case 'table': {
      const { table } = block;
      const heading = [...paragraph('Heading1', table.heading), ...paragraph('Note', table.note)];
      // Two tables with no paragraph between them would join.
      return [...heading, wordTable(table, ACROSS, runs), new Paragraph({ style: 'Cell' })];
    }
    case 'facts': {
      const lines = block.facts.map(([label, ...value]) => [strong(text`${label}: `), joined(value, ' ')]);
      return paragraph('Normal', joined(lines, '\n'));
    }
    case 'cautions':
    case 'notes':
      return block.warnings.flatMap((warning) => paragraph('Note', message(warning)));
    case 'paragraph':
      return paragraph('Normal', block.content);
    case 'smallPrint':
    case 'aside':
      return paragraph('Note', block.content);
    case 'lines':
      return paragraph('Normal', joined(block.items, '\n'));
    case 'bullets':
      return block.items.map((item) => new Paragraph({ bullet: { level: 0 }, children: runs.write(item) }));
    case 'slot':
      return [];
  }
}

function wordSection({ header = [], footer = [], blocks }: Pages, runs: Runs): ISectionOptions {
  const { width, height, margin } = PAGE;
  const line = ([left, right]: MarginLine): Paragraph =>
    new Paragraph({
      style: 'Margin',
      tabStops: [{ type: 'right', position: ACROSS }],
      children: [...runs.write(left), new TextRun({ children: [new Tab()] }), ...runs.write(right)],
    });
  const number = new TextRun({ children: ['Page ', PageNumber.CURRENT, ' of ', PageNumber.TOTAL_PAGES] });
  const numbers = new Paragraph({ style: 'Margin', alignment: 'center', children: [number] });
  const gap = (): Paragraph => new Paragraph({ style: 'Margin' });
  return {
    properties: {
      page: { size: { width, height }, margin: { top: margin, bottom: margin, left: margin, right: margin } },
    },
    headers: { default: new Header({ children: [...header.map(line), gap()] }) },
    footers: { default: new Footer({ children: [gap(), ...footer.map(line), numbers] }) },
    children: flatten(blocks).flatMap((block) => wordBlock(block, runs)),
  };
}

/** The bytes of a Word file. The library is large, so import this file only when it is needed. */
export function writeDocx(paper: Paper): Promise<Buffer> {
  const runs = new Runs(paper);
  const [title, creator] = [writable(paper.title), writable(paper.author)];
  const sections = paper.parts.map(withProgress('Laying out the pages', (part) => wordSection(part, runs)));
  return Packer.toBuffer(new Document({ title, creator, lastModifiedBy: creator, styles: STYLES, sections }));
}
