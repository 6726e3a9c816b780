import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { capitalized, grouped } from '../../../../events/values/text';
import { currentRoute } from '../route';
import { Button } from './fields';

export function Card(props: { title: string; note?: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <section class="card">
      <header>
        <h2>{props.title}</h2>
        {props.note && <p>{props.note}</p>}
      </header>
      {props.children}
    </section>
  );
}

/** Says which question the figures below it answer. */
export function Subject({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="subject" aria-live="polite">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

/** A certainty, a filing's status, a severity or a verdict. The word carries the meaning; the colour only helps. */
export function Badge({ of }: { of: string }): VNode {
  return <span class={`badge ${of}`}>{of === 'stale' ? 'STALE' : capitalized(of)}</span>;
}

export function Alert({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="fault" role="alert">
      {children}
    </p>
  );
}

export type Note = readonly [lead: string, rest: ComponentChildren];

export function NoteList({
  label,
  notes,
  look = '',
}: {
  label?: string;
  notes: readonly Note[];
  look?: string;
}): VNode {
  const list = (rows: readonly Note[]): VNode => (
    <ul class={`notes ${look}`} aria-label={label}>
      {rows.map(([lead, rest], at) => (
        <li key={at}>
          {lead && <strong>{lead}</strong>} {rest}
        </li>
      ))}
    </ul>
  );
  return <Shortened rows={notes}>{(rows) => rows.length > 0 && list(rows)}</Shortened>;
}

export const PAGE_SIZE = 50;

export function pageNumber(last = Infinity, usual = 1): number {
  return Math.max(1, Math.min(Number.parseInt(currentRoute.value.get('page') ?? '') || usual, last));
}

/** Its links stand both above and below what is paged. Those below lead back to the top. */
export function Pager(props: { page: number; last: number; range: string; children: ComponentChildren }): VNode {
  const { page, last, range, children } = props;
  const top = useRef<HTMLParagraphElement>(null);
  const step = (text: string, to: number): VNode => (
    <a href={currentRoute.value.with({ page: Math.max(1, Math.min(to, last)) })} aria-disabled={to < 1 || to > last}>
      {text}
    </a>
  );
  return (
    <>
      <p class="pager" ref={top}>
        <span aria-live="polite">{range}</span> {step('Previous', page - 1)} {step('Next', page + 1)}
      </p>
      {children}
      <p class="pager" onClick={() => top.current?.scrollIntoView()}>
        {step('Previous', page - 1)} {step('Next', page + 1)}
      </p>
    </>
  );
}

interface ListProps<T> {
  readonly rows: readonly T[];
  readonly children: (rows: readonly T[]) => ComponentChildren;
}

/** A long list a page at a time, with the page's number in the address. It opens on the page of `first`. */
export function Paged<T>({ rows, first, children }: ListProps<T> & { first?: T }): VNode {
  const last = Math.ceil(rows.length / PAGE_SIZE);
  const page = pageNumber(last, Math.ceil((rows.indexOf(first as T) + 1) / PAGE_SIZE));
  const [start, end] = [(page - 1) * PAGE_SIZE, Math.min(page * PAGE_SIZE, rows.length)];
  const [from, to, all] = [start + 1, end, rows.length].map((count) => grouped(String(count)));
  const shown = children(rows.slice(start, end));
  return last > 1 ? <Pager {...{ page, last, range: `${from}–${to} of ${all}` }}>{shown}</Pager> : <>{shown}</>;
}

const FIRST_FEW = 12;

/** The start of a list, and the rest on request. */
export function Shortened<T>({ rows, children }: ListProps<T>): VNode {
  const [count, setCount] = useState(FIRST_FEW);
  const text = `Show more of the ${grouped(String(rows.length))}`;
  return (
    <>
      {children(rows.slice(0, count))}
      {rows.length > count && <Button look="link" text={text} onClick={() => setCount(count * 10)} />}
    </>
  );
}
