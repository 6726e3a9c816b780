import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { UNKNOWN } from '../../../../../events/values/figure';
import type { Draft } from '../../answers';
import { Button, Card, type Note, NoteList } from '../../parts/layout';
import { phrase, titled } from '../../words';

/** How many lines are drawn on each side of the one in hand. A filing can have a hundred thousand. */
const REACH = 300;

/** The file as it was read, with the lines that gave a figure and those that could not be read. */
export function Source({ draft, line }: { draft: Draft; line: number | undefined }): VNode {
  const { filings, problems } = draft;
  const source = draft.source.filter(({ text }) => text.trim() !== '');
  const pane = useRef<HTMLDivElement>(null);
  const read = new Set(filings.flatMap(({ figures }) => figures.map((figure) => figure.line)));
  const unknown = filings.flatMap(({ figures }) => figures.filter(({ figure }) => figure === UNKNOWN));
  const unread = new Set([...problems, ...unknown].map((each) => each.line));
  const [turned, setTurned] = useState({ line, by: 0 });
  const by = turned.line === line ? turned.by : 0;
  const chosen = source.findIndex((each) => each.line === line);
  const start = Math.max(0, chosen + by - REACH);
  const end = start + 2 * REACH;
  useLayoutEffect(() => {
    const [box, row] = [pane.current, pane.current?.querySelector<HTMLElement>('.chosen')];
    // Not scrollIntoView, which would move the page under the field being typed in.
    box?.scrollTo({ top: row ? row.offsetTop - box.clientHeight / 2 + row.offsetHeight : 0 });
  }, [line, by]);
  const turn = (text: string, step: number): VNode => (
    <Button look="link" text={text} onClick={() => setTurned({ line, by: start + step + REACH - chosen })} />
  );
  const page = source[chosen]?.page;
  return (
    <Card title="Its source" note={phrase(['Green was read, and amber was not', page && `Page ${page}`])}>
      <div class="source" ref={pane} role="group" aria-label="Lines of the source" tabIndex={0}>
        {draft.columns && (
          <div>
            <span />
            <code>{draft.columns.join('\t')}</code>
          </div>
        )}
        {start > 0 && turn('Earlier lines', -2 * REACH)}
        {source.slice(start, end).map((each) => {
          const tone = unread.has(each.line) ? 'warning' : read.has(each.line) && 'filed';
          return (
            <div key={each.line} class={phrase([tone, each.line === line && 'chosen'], ' ')}>
              <span>{each.line}</span>
              <code>{each.text.replace(/[ .\t]{8,}/g, (gap) => (gap.includes('..') ? ' … ' : '    '))}</code>
            </div>
          );
        })}
        {end < source.length && turn('Later lines', 2 * REACH)}
      </div>
    </Card>
  );
}

/** What the draft left out. What spoils a charge comes before a price that merely stands in the text. */
export function Unread({ problems, show }: { problems: Draft['problems']; show?: (line: number) => void }): VNode {
  const lead = (line: number): VNode | string =>
    show ? <Button look="link" text={`Line ${line}`} onClick={() => show(line)} /> : `Line ${line}.`;
  const notes = problems
    .toSorted((a, b) => Number(a.charge === null) - Number(b.charge === null))
    .map(({ class: code, charge, line, reason }): Note => {
      const which = phrase([code && `Class ${code}`, charge && titled(charge)], ', ');
      return [which && `${which}.`, [reason, ' ', line !== null && lead(line)]];
    });
  return <NoteList label="Not read" look="unread" notes={notes} />;
}
