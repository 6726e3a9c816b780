import { signal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { Options } from '../../../events/filings/change';
import type { LinkParams } from '../../reports/text';
import { saveScrollPosition } from './frame/scroll';
import { VIEW_NAMES, type ViewName, VIEWS } from './views';

// The address holds the whole question, so that any of it can be linked to, reloaded and gone back to.

export type Params = LinkParams;

export const cleared = (names: string[]): Params => Object.fromEntries(names.map((name) => [name, undefined]));

/** The ways to name a position. An address has at most one. */
export const POSITIONS = ['at', 'atFiling', 'recordedOn'];
export const ANY_POSITION = cleared(POSITIONS);
/** What leaves the book's later filings out. */
export const CUTOFFS = ['knownOn', ...POSITIONS];
/** Which of the book's filings count, and whether the last rates on record stand in for missing ones. */
export const KNOWLEDGE = [...CUTOFFS, 'includeProposed', 'allowStale'];
/** Makes a question count every approved filing, whatever the address leaves out. */
export const WHOLE_BOOK = cleared(KNOWLEDGE);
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

function pick(search: URLSearchParams, names = [...search.keys()]): Params {
  return Object.fromEntries(names.map((name) => [name, search.getAll(name)]));
}

/** Where the reader has been in this book: the last address of each view, and the last date and class. */
const visited = { book: '', views: new Map<string, URLSearchParams>(), on: '', class: '' };

export const lastClass = (): string => visited.class;

function arrive(): { view: ViewName; search: URLSearchParams } {
  const view = VIEW_NAMES.find((name) => location.pathname.endsWith(`/${name}`)) ?? 'rates';
  const search = new URLSearchParams(location.search);
  const book = search.get('book') ?? '';
  if (book !== visited.book) Object.assign(visited, { book, views: new Map(), on: '' });
  visited.views.set(view, search);
  if (!VIEWS[view].ownDate) visited.on = search.get('on') ?? '';
  visited.class = search.get('class') || visited.class;
  return { view, search };
}

const current = signal(arrive());

function carriedTo(view: ViewName): Params {
  const customers = Object.keys(route.pick()).filter((name) => name.startsWith(customersParam('')));
  return { ...route.pick([...CARRIED, ...customers]), ...(!VIEWS[view].ownDate && { on: visited.on }) };
}

/** The address as it is now. Whatever reads it is drawn again when it changes. */
export const route = {
  view: (): ViewName => current.value.view,
  get: (name: string): string | undefined => current.value.search.get(name) || undefined,
  all: (name: string): string[] => current.value.search.getAll(name),
  pick: (names?: string[]): Params => pick(current.value.search, names),

  /** This view with some of its state changed. Addresses are relative, so the page works under any path prefix. */
  with: (changes: Params): string => route.view() + queryString({ ...route.pick(), ...changes }),

  /** A view afresh, of the same book, class and date. */
  to: (view: ViewName, params?: Params): string => view + queryString({ ...carriedTo(view), ...params }),

  /** A view as it was left, but for what the reader has changed since. */
  resume(view: ViewName): string {
    const left = visited.views.get(view) ?? new URLSearchParams();
    const isOtherClass = (left.get('class') || undefined) !== route.get('class');
    const isOtherDate = !VIEWS[view].ownDate && (left.get('on') ?? '') !== visited.on;
    const dropped = [...DETAILS, ...(isOtherClass ? OF_THE_CLASS : []), ...(isOtherDate ? ['from', 'to'] : [])];
    return route.to(view, { ...pick(left), ...cleared(dropped), ...carriedTo(view) });
  },

  go(href: string, replace = false): void {
    if (new URL(href, location.href).href === location.href) return;
    if (replace) history.replaceState(history.state, '', href);
    else {
      saveScrollPosition();
      history.pushState(null, '', href);
    }
    current.value = arrive();
  },

  change: (changes: Params, replace = false): void => route.go(route.with(changes), replace),
};

/** The chosen class and options, for a question about one class or about a list of them. */
export const oneClass = (): Params => ({ class: route.get('class'), options: route.all('option') });
export const asClasses = (): Params => ({ classes: route.get('class'), options: route.all('option') });

export function chosenOptions(): Options {
  return Object.fromEntries(route.all('option').map((pair) => [pair.replace(/=.*/, ''), pair.replace(/^[^=]*=?/, '')]));
}

export const optionPairs = (options?: Options): string[] => Object.entries(options ?? {}).map((pair) => pair.join('='));

/** Writes into the address what the view chose for the reader, so that the question stays as it is. */
export function usePinned(defaults: Params): void {
  const drawnAt = current.value;
  const missing = Object.entries(defaults).filter(([name, value]) => value && route.get(name) === undefined);
  useLayoutEffect(() => {
    // Another part may have pinned its own just now, and this one is then drawn again.
    if (missing.length > 0 && drawnAt === current.value) route.change(Object.fromEntries(missing), true);
  });
}

function followLink(event: MouseEvent): void {
  const href = (event.target as Element).closest('a:not([download])')?.getAttribute('href') ?? '';
  const plain = event.button === 0 && !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
  if (!plain || !VIEW_NAMES.some((view) => href.split('?')[0] === view)) return;
  event.preventDefault();
  route.go(href);
}

export function followLinks(): void {
  addEventListener('popstate', () => (current.value = arrive()));
  addEventListener('click', followLink);
}
