import { useLayoutEffect, useState } from 'preact/hooks';

// The URL is the page's only state, so that any of it can be linked to, reloaded and gone back to.

export const VIEWS = ['rates', 'timeline', 'compare', 'bill', 'filings', 'audit'] as const;
export type ViewName = (typeof VIEWS)[number];

export type Params = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** Which of the book's filings count. */
export const KNOWLEDGE = ['knownOn', 'includeProposed', 'at'];
/** What stays as it is from one view to another. */
const CARRIED = ['book', 'class', 'option', ...KNOWLEDGE];

export function queryOf(params: Params): string {
  const pairs = Object.entries(params).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((each) => (each === '' ? [] : [[name, String(each)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

export class Route {
  readonly view: ViewName;
  private readonly search: URLSearchParams;

  constructor({ pathname, search }: Pick<Location, 'pathname' | 'search'>) {
    this.view = VIEWS.find((view) => pathname.endsWith(`/${view}`)) ?? 'rates';
    this.search = new URLSearchParams(search);
  }

  get(name: string): string | undefined {
    return this.search.get(name) || undefined;
  }

  all(name: string): string[] {
    return this.search.getAll(name);
  }

  pick(names: readonly string[]): Params {
    return Object.fromEntries(names.map((name) => [name, this.all(name)]));
  }

  /** This view with some of its state changed. Addresses are relative, so the page works under any path prefix. */
  with(changes: Params): string {
    return this.view + queryOf({ ...this.pick([...this.search.keys()]), ...changes });
  }

  /** A view afresh, of the same book and class. */
  to(view: ViewName, params: Params = {}): string {
    return view + queryOf({ ...this.pick(CARRIED), ...params });
  }
}

export function go(href: string, replace = false): void {
  if (new URL(href, location.href).href === location.href) return;
  history[replace ? 'replaceState' : 'pushState'](null, '', href);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** Changes the state of the view as it is now, which may be newer than what was last drawn. */
export function change(changes: Params, replace = false): void {
  go(new Route(location).with(changes), replace);
}

function followLink(event: MouseEvent): void {
  const href = (event.target as Element).closest('a:not([download])')?.getAttribute('href') ?? '';
  const plain = event.button === 0 && !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
  if (!plain || !VIEWS.some((view) => href.split('?')[0] === view)) return;
  event.preventDefault();
  go(href);
}

export function useRoute(): Route {
  const [route, setRoute] = useState(() => new Route(location));
  useLayoutEffect(() => {
    const update = (): void => setRoute(new Route(location));
    addEventListener('popstate', update);
    addEventListener('click', followLink);
    return () => {
      removeEventListener('popstate', update);
      removeEventListener('click', followLink);
    };
  }, []);
  return route;
}
