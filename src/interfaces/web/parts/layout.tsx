import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { capitalized, grouped } from '../../../../events/values/text';
import { route } from '../route';

const PHONE = matchMedia('(max-width: 44rem)');

export const isPhone = signal(PHONE.matches);
PHONE.addEventListener('change', () => (isPhone.value = PHONE.matches));

export interface Titled {
  readonly title: string;
  readonly children?: ComponentChildren;
}

export function Card({ title, note, children }: Titled & { note?: ComponentChildren }): VNode {
  return (
    <section class="card">
      <header>
        <h2>{title}</h2>
        {note && <p>{note}</p>}
      </header>
      {children}
    </section>
  );
}

/** Says which question the figures below it answer. */
export function Subject({ title, children }: Titled): VNode {
  return (
    <div class="subject" aria-live="polite">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function Empty({ title, children }: Titled): VNode {
  return (
    <div class="state">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

/** Open for as long as it is drawn. Escape closes it, and the focus goes back to where it was. */
export function Dialog({ title, wide, onClose, children }: Titled & { wide?: boolean; onClose: () => void }): VNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement];
    element?.showModal();
    return () => {
      element?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  const cancel = (event: Event): void => {
    event.preventDefault();
    onClose();
  };
  return (
    <dialog ref={dialog} class={wide ? 'wide' : undefined} aria-labelledby={id} onCancel={cancel}>
      <div class="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
    </dialog>
  );
}

interface ButtonProps {
  readonly text: string;
  /** For a screen reader, where the text needs its surroundings. */
  readonly name?: string;
  readonly look?: 'primary' | 'link';
  readonly disabled?: boolean;
  readonly onClick: () => unknown;
}

export function Button({ text, name, look, disabled, onClick }: ButtonProps): VNode {
  return (
    <button type="button" class={look} aria-label={name} disabled={disabled} onClick={() => onClick()}>
      {text}
    </button>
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

/** Asks the same question again, with the last rates on record in place of the missing ones. */
export function EstimateLink(): VNode | false {
  const link = <a href={route.with({ allowStale: 'true' })}>Show an estimate</a>;
  return !route.get('allowStale') && <p>{link}</p>;
}

export type Tab = readonly [text: ComponentChildren, href: string, isCurrent: boolean];

export const tabLinks = (tabs: readonly Tab[]): VNode[] =>
  tabs.map(([text, href, isCurrent]) => (
    <a href={href} aria-current={isCurrent || undefined}>
      {text}
    </a>
  ));

/** Links to the other states of one view. */
export function Tabs({ label, caption, tabs }: { label: string; caption?: boolean; tabs: readonly Tab[] }): VNode {
  return (
    <nav class="tabs" aria-label={label}>
      {caption && <small aria-hidden="true">{label}</small>}
      {tabLinks(tabs)}
    </nav>
  );
}

export type Note = readonly [lead: string, rest: ComponentChildren];

export function NoteList({ label, notes, look = '' }: { label?: string; notes: Note[]; look?: string }): VNode {
  const list = (rows: readonly Note[]): VNode => (
    <ul class={`notes ${look}`} aria-label={label}>
      {rows.map(([lead, rest]) => (
        <li>
          {lead && <strong>{lead}</strong>} {rest}
        </li>
      ))}
    </ul>
  );
  return <Shortened rows={notes}>{(rows) => rows.length > 0 && list(rows)}</Shortened>;
}

export const PAGE_SIZE = 50;

export function pageNumber(last = Infinity, usual = 1): number {
  return Math.max(1, Math.min(Number.parseInt(route.get('page') ?? '') || usual, last));
}

/** Its links stand both above and below what is paged. Those below lead back to the top. */
export function Pager({ page, last, title, children }: Titled & { page: number; last: number }): VNode {
  const top = useRef<HTMLParagraphElement>(null);
  const step = (text: string, to: number): VNode => (
    <a href={route.with({ page: Math.max(1, Math.min(to, last)) })} aria-disabled={to < 1 || to > last}>
      {text}
    </a>
  );
  return (
    <>
      <p class="pager" ref={top}>
        <span aria-live="polite">{title}</span> {step('Previous', page - 1)} {step('Next', page + 1)}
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
  return last > 1 ? <Pager {...{ page, last, title: `${from}–${to} of ${all}` }}>{shown}</Pager> : <>{shown}</>;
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
