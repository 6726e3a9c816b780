import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { grouped } from '../../../../events/values/text';
import { usePlace } from '../place';
import type { Route } from '../route';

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

export type Tile = readonly [label: string, value: ComponentChildren, note?: string];

export function Tiles({ tiles }: { tiles: readonly (Tile | false)[] }): VNode {
  return (
    <dl class="tiles">
      {tiles
        .filter((tile) => tile !== false)
        .map(([label, value, note]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <strong>{value}</strong> <span>{note}</span>
            </dd>
          </div>
        ))}
    </dl>
  );
}

export function pageNumber(route: Route, last: number, usual = 1): number {
  return Math.max(1, Math.min(Number.parseInt(route.get('page') ?? '') || usual, last));
}

export function Pager({ page, last, children }: { page: number; last: number; children: ComponentChildren }): VNode {
  const { route } = usePlace();
  const step = (text: string, to: number): VNode => (
    <a href={route.with({ page: Math.max(1, Math.min(to, last)) })} aria-disabled={to < 1 || to > last}>
      {text}
    </a>
  );
  return (
    <p class="pager">
      <span aria-live="polite">{children}</span>
      {step('Previous', page - 1)}
      {step('Next', page + 1)}
    </p>
  );
}

const PAGE_SIZE = 50;

/** A long list a page at a time, with the page's number in the address. It opens on the page of `first`. */
export function Paged<T>(props: { rows: readonly T[]; first?: T; children: (rows: T[]) => VNode }): VNode {
  const { rows, first, children } = props;
  const last = Math.ceil(rows.length / PAGE_SIZE);
  const page = pageNumber(usePlace().route, last, Math.ceil((rows.indexOf(first as T) + 1) / PAGE_SIZE));
  const [start, end] = [(page - 1) * PAGE_SIZE, Math.min(page * PAGE_SIZE, rows.length)];
  return (
    <>
      {last > 1 && (
        <Pager page={page} last={last}>
          {start + 1}–{end} of {grouped(String(rows.length))}
        </Pager>
      )}
      {children(rows.slice(start, end))}
    </>
  );
}

const FIRST_FEW = 12;

/** The start of a list, and the rest on request. */
export function Shortened<T>({
  rows,
  children,
}: {
  rows: readonly T[];
  children: (rows: readonly T[]) => VNode;
}): VNode {
  const [count, setCount] = useState(FIRST_FEW);
  return (
    <>
      {children(rows.slice(0, count))}
      {rows.length > count && (
        <p>
          <button type="button" class="link" onClick={() => setCount(count * 10)}>
            Show more of the {grouped(String(rows.length))}
          </button>
        </p>
      )}
    </>
  );
}
