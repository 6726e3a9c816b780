import type { ComponentChildren, VNode } from 'preact';
import { type Block, type Blocks, flatten, type Report } from '../../../reports/report';
import { shownColumns } from '../../../reports/table';
import { Badge, Cautions, Notes } from './assurance';
import { Card, Subject, Tiles } from './layout';
import { ReportTable } from './report-table';
import { type Slots, useWriter, type Writer } from './report-text';

function drawBlock(block: Block, writer: Writer): ComponentChildren {
  const { write, plain } = writer;
  switch (block.type) {
    case 'headline':
      return (
        <Subject title={plain(block.title)}>
          {write(block.about)} {block.standing && <Badge of={block.standing} />}
        </Subject>
      );
    case 'facts':
      return <Tiles tiles={block.facts.map(([label, value, note]) => [plain(label), write(value), plain(note)])} />;
    case 'table': {
      const { table } = block;
      if (table.rows.length === 0 || shownColumns(table, 'page').length === 0) return null;
      const drawn = <ReportTable table={table} writer={writer} />;
      return table.heading ? <Card {...{ title: plain(table.heading), note: write(table.note) }}>{drawn}</Card> : drawn;
    }
    case 'section':
      return (
        <Card title={plain(block.title)} note={write(block.note)}>
          {drawBlocks(block.blocks, writer)}
        </Card>
      );
    case 'cautions':
      return <Cautions warnings={block.warnings} />;
    case 'notes':
      return <Notes warnings={block.warnings} />;
    case 'paragraph':
      return <p>{write(block.content)}</p>;
    case 'smallPrint':
    case 'aside':
      return <p class="aside">{write(block.content)}</p>;
    case 'lines':
    case 'bullets':
      return (
        <ul class={block.type === 'lines' ? 'lines' : undefined}>
          {block.items.map((item, at) => (
            <li key={at}>{write(item)}</li>
          ))}
        </ul>
      );
    case 'slot':
      return write(block);
  }
}

function drawBlocks(blocks: readonly Block[], writer: Writer): ComponentChildren {
  return blocks.map((block) => block.only !== 'terminal' && drawBlock(block, writer));
}

/** A report in the page. `slots` draws the charts and controls that the report leaves places for. */
export function ReportView({ report, slots }: { report: Report; slots?: Slots }): VNode {
  return <>{drawBlocks(report.blocks, useWriter(report, slots))}</>;
}

/** Some of a report's blocks, for a view that lays them out itself. */
export function BlocksView({ blocks, slots }: { blocks: Blocks; slots?: Slots }): VNode {
  return <ReportView report={{ blocks: flatten(blocks) }} slots={slots} />;
}
