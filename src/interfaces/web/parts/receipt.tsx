import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Shared } from '../kept';
import { currentRoute, go, queryString, type Route } from '../route';

export const receipt = new Shared<{ title: string; route: Route } | undefined>(undefined);

/** Says that a write is done, above the view at `href`. */
export function announce(title: string, href?: string): void {
  if (href) go(href);
  receipt.set({ title, route: currentRoute.value });
}

/** A write to a filing ends on that filing's page, which leads to all that can be done next. */
export function announceFiling(title: string, { book, filing }: { book: string; filing?: string }): void {
  const { value: route } = currentRoute;
  const isSameBook = route.get('book') === book;
  announce(title, isSameBook ? route.to('filings', { filing }) : `filings${queryString({ book, filing })}`);
}

/** It takes the focus, since the button that had it is gone. It goes once the reader moves on. */
export function Receipt({ route }: { route: Route }): VNode | null {
  const done = receipt.use();
  const box = useRef<HTMLDivElement>(null);
  const isLeft = done && (done.route.view !== route.view || done.route.get('filing') !== route.get('filing'));
  useEffect(() => (isLeft ? receipt.set(undefined) : box.current?.focus()), [done, isLeft]);
  if (!done || isLeft) return null;
  return (
    <div class="recorded" role="status" tabIndex={-1} ref={box}>
      <h2>{done.title}</h2>
    </div>
  );
}
