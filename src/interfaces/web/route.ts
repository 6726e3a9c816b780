import { useLayoutEffect } from 'preact/hooks';
import { saveScrollPosition } from './frame/scroll';
import { Shared } from './kept';
import { VIEW_NAMES, type ViewName, VIEWS } from './views';

// The address holds the whole question, so that any of it can be linked to, reloaded and gone back to.

export type Params = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** The ways to name a position. An address has at most one. */
export const POSITIONS = ['at', 'atFiling', 'recordedOn'];
/** What leaves the book's later filings out. */
export const LIMITS = ['knownOn', ...POSITIONS];
/** Which of the book's filings count, and whether the last rates on record stand in for missing ones. */
export const KNOWLEDGE = [...LIMITS, 'includeProposed', 'allowStale'];
/** What stays as it is from one view to another, beside the service date. */
const CARRIED = ['book', 'class', 'option', 'leaveOut', ...KNOWLEDGE];
/** A class's customers, where posted volumes stand in for a forecast. They are carried too. */
export const customersParam = (code: string): string => `customers/${code}`;
/** What belongs to one class, and would be wrong for the next. */
export const OF_THE_CLASS = ['option', 'charge', 'block', 'component', 'without', 'items', 'secondClass'];

/** What leads from a view's list to one of its items. The masthead leads to the list. */
const DETAILS = ['filing', 'sheet', 'version', 'document', 'mark', 'page', 'search', 'account', 'day', 'open'];

export function queryString(params: Params): string {
  const pairs = Object.entries(params).flatMap(([name, value]) =>
    [value ?? []].flat().flatMap((each) => (each === '' ? [] : [[name, String(each)]])),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs).toString()}` : '';
}

export function cleared(names: readonly string[]): Params {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

/** Where the reader has been in this book: the last address of each view, and the last date and class. */
const visited = { book: '', routes: new Map<string, Route>(), on: undefined as string | undefined, class: '' };

export function lastClass(): string {
  return visited.class;
}

export class Route {
  readonly view: ViewName;
  private readonly search: URLSearchParams;

  constructor({ pathname, search }: Pick<Location, 'pathname' | 'search'>) {
    this.view = VIEW_NAMES.find((view) => pathname.endsWith(`/${view}`)) ?? 'rates';
    this.search = new URLSearchParams(search);
  }

  get(name: string): string | undefined {
    return this.search.get(name) || undefined;
  }

  all(name: string): string[] {
    return this.search.getAll(name);
  }

  pick(names: readonly string[] = [...this.search.keys()]): Params {
    return Object.fromEntries(names.map((name) => [name, this.all(name)]));
  }

  /** This view with some of its state changed. Addresses are relative, so the page works under any path prefix. */
  with(changes: Params): string {
    return this.view + queryString({ ...this.pick(), ...changes });
  }

  /** A view afresh, of the same book, class and date. */
  to(view: ViewName, params: Params = {}): string {
    return view + queryString({ ...this.carriedTo(view), ...params });
  }

  /** A view as it was left, but for what the reader has changed since. */
  resume(view: ViewName): string {
    const left = visited.routes.get(view);
    const carried = this.carriedTo(view);
    const isOtherDate = !VIEWS[view].ownDate && left?.get('on') !== carried.on;
    const own = {
      ...left?.pick(),
      ...(left?.get('class') !== this.get('class') && cleared(OF_THE_CLASS)),
      ...(isOtherDate && cleared(['from', 'to'])),
      ...cleared(DETAILS),
    };
    return view + queryString({ ...carried, ...own, ...carried });
  }

  private carriedTo(view: ViewName): Params {
    const on = VIEWS[this.view].ownDate ? visited.on : this.get('on');
    const customers = [...this.search.keys()].filter((name) => name.startsWith(customersParam('')));
    return { ...this.pick([...CARRIED, ...customers]), ...(!VIEWS[view].ownDate && { on }) };
  }
}

function arrive(): Route {
  const route = new Route(location);
  const book = route.get('book') ?? '';
  if (book !== visited.book) Object.assign(visited, { book, routes: new Map(), on: undefined });
  visited.routes.set(route.view, route);
  if (!VIEWS[route.view].ownDate) visited.on = route.get('on');
  visited.class = route.get('class') ?? visited.class;
  return route;
}

export const currentRoute = new Shared(arrive());

export function go(href: string, replace = false): void {
  if (new URL(href, location.href).href === location.href) return;
  if (replace) history.replaceState(history.state, '', href);
  else {
    saveScrollPosition();
    history.pushState(null, '', href);
  }
  currentRoute.set(arrive());
}

/** Changes the state of the view as it is now, which may be newer than what was last drawn. */
export function change(changes: Params, replace = false): void {
  go(currentRoute.value.with(changes), replace);
}

/** Writes into the address what the view chose for the reader, so that the question stays as it is. */
export function usePinned(route: Route, defaults: Params): void {
  const missing = Object.entries(defaults).filter(([name, value]) => value && route.get(name) === undefined);
  useLayoutEffect(() => {
    // Another part may have pinned its own just now, and this one is then drawn again.
    if (missing.length > 0 && route === currentRoute.value) change(Object.fromEntries(missing), true);
  });
}

function followLink(event: MouseEvent): void {
  const href = (event.target as Element).closest('a:not([download])')?.getAttribute('href') ?? '';
  const plain = event.button === 0 && !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
  if (!plain || !VIEW_NAMES.some((view) => href.split('?')[0] === view)) return;
  event.preventDefault();
  go(href);
}

export function followLinks(): void {
  addEventListener('popstate', () => currentRoute.set(arrive()));
  addEventListener('click', followLink);
}
