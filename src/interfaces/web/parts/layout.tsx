import type { ComponentChildren, VNode } from 'preact';
import { usePlace } from '../place';
import { quantity } from '../words';

export function Card(props: { title: string; note?: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <section class="card">
      <header>
        <h3>{props.title}</h3>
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

const PAGE_SIZE = 50;

/** A long list a page at a time, with the page's number in the URL. */
export function Paged<T>({ rows, children }: { rows: readonly T[]; children: (rows: T[]) => VNode }): VNode {
  const { route } = usePlace();
  const last = Math.ceil(rows.length / PAGE_SIZE);
  const page = Math.max(1, Math.min(Number.parseInt(route.get('page') ?? '') || 1, last));
  const [start, end] = [(page - 1) * PAGE_SIZE, Math.min(page * PAGE_SIZE, rows.length)];
  const step = (text: string, to: number): VNode => (
    <a href={route.with({ page: Math.max(1, Math.min(to, last)) })} aria-disabled={to < 1 || to > last}>
      {text}
    </a>
  );
  return (
    <>
      {last > 1 && (
        <p class="pager">
          <span aria-live="polite">
            {start + 1}–{end} of {quantity(String(rows.length))}
          </span>
          {step('Previous', page - 1)}
          {step('Next', page + 1)}
        </p>
      )}
      {children(rows.slice(start, end))}
    </>
  );
}
