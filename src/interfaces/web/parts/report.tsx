import type { ComponentChildren, VNode } from 'preact';
import { type Block, type Blocks, flatten, type Report } from '../../../reports/report';
import { shownColumns } from '../../../reports/table';
import { message, type Text } from '../../../reports/text';
import type { Warning } from '../answers';
import { titled } from '../words';
import { Badge, Card, NoteList, Subject } from './layout';
import { ReportTable } from './report-table';
import { type Slots, makeWriter, type Writer } from './report-text';

/** A tile with a longer label than this has a row to itself. */
const SHORT_LABEL = 40;

const warningText = ({ field, ...said }: Warning): Text => [message(said), field && [' See ', { field }, '.']];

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
      return (
        <dl class="tiles">
          {block.facts.map(([label, value, note]) => (
            <div class={plain(label).length > SHORT_LABEL ? 'wide' : undefined}>
              <dt>{plain(label)}</dt>
              <dd>
                <strong>{write(value)}</strong> <span>{plain(note)}</span>
              </dd>
            </div>
          ))}
        </dl>
      );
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
      return block.warnings.map((it) => (
        <p class={`caution ${it.code}`} role={it.code === 'stale' ? 'alert' : undefined}>
          <Badge of={it.code} /> <span>{write(warningText(it))}</span>
        </p>
      ));
    case 'notes':
      return (
        <NoteList label="Notes" notes={block.warnings.map((it) => [`${titled(it.code)}.`, write(warningText(it))])} />
      );
    case 'paragraph':
    case 'smallPrint':
    case 'aside':
      return <p class={block.type === 'paragraph' ? undefined : 'aside'}>{write(block.content)}</p>;
    case 'lines':
    case 'bullets':
      return (
        <ul class={block.type}>
          {block.items.map((item) => (
            <li>{write(item)}</li>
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

/** A report, or some blocks of one. `slots` draws the charts and controls that it leaves places for. */
export function ReportView({ report, blocks, slots }: { report?: Report; blocks?: Blocks; slots?: Slots }): VNode {
  return <>{drawBlocks(flatten([report?.blocks, blocks]), makeWriter(report, slots))}</>;
}
