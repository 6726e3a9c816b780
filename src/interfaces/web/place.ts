import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Options } from '../../../events/filings/change';
import type { FilingHeader } from '../../../events/filings/filing';
import { type Day, isDay, LAST_DAY } from '../../../events/values/calendar';
import type { Catalog, ClassOverview, NamedClass, SourceDocument } from './answers';
import { BookApi } from './api';
import type { Route } from './route';
import { titled } from './words';

/** Where in the ledger the reader is. */
export interface Place extends Pick<Catalog, 'position' | 'classes'> {
  readonly components: readonly { readonly component: string; readonly name: string }[];
  readonly documents: readonly SourceDocument[];
  readonly route: Route;
  readonly api: BookApi;
  /** The server's date. */
  readonly today: Day;
}

export const PlaceContext = createContext<Place | undefined>(undefined);

export function usePlace(): Place {
  return useContext(PlaceContext) as Place;
}

/** For a view that needs no book, while the ledger has none. */
export function emptyPlace(route: Route): Place {
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return { route, api: new BookApi(''), today, position: 0, classes: [], components: [], documents: [] };
}

/** By default, the class of the address. One that the book lacks is kept as typed, for the server to refuse. */
export function classOf({ classes, route }: Place, code = route.get('class') ?? ''): NamedClass {
  return classes.find((each) => each.class === code) ?? { class: code, name: code, options: {} };
}

export function componentName({ components }: Pick<Place, 'components'>, id: string): string {
  const name = components.find(({ component }) => component === id)?.name ?? id;
  return name === id ? titled(id) : name;
}

/** A filing's own names count where it is shown, though it is only proposed or drafted. */
export function withNames(place: Place, filing: Pick<FilingHeader, 'classes' | 'components'>): Place {
  const named = <T extends { name?: string }>(all: Record<string, T>): [string, string][] =>
    Object.entries(all).flatMap(([id, { name }]) => (name === undefined ? [] : [[id, name]]));
  return {
    ...place,
    classes: [...named(filing.classes).map(([code, name]) => ({ class: code, name, options: {} })), ...place.classes],
    components: [...named(filing.components).map(([component, name]) => ({ component, name })), ...place.components],
  };
}

/** A day with filed rates; or the nearest to `today` with reported ones; or failing that, one with any. */
export function latestDay({ nearestFiled, coverage }: ClassOverview, today: Day): Day | undefined {
  const reported = coverage.filter(({ certainty }) => certainty === 'reported');
  const span = reported.findLast(({ from }) => from <= today) ?? reported[0];
  const nearest = span && [span.from, today, span.to ?? LAST_DAY].sort()[1];
  return nearestFiled ?? nearest ?? coverage.findLast(({ certainty }) => certainty !== 'missing')?.from;
}

/** The date that the views share. */
export function serviceDay({ route, today }: Place): Day {
  const on = route.get('on');
  return isDay(on) ? on : today;
}

/** The chosen class and options, as a query. */
export function classQuery({ route }: Place): { class: string | undefined; option: string[] } {
  return { class: route.get('class'), option: route.all('option') };
}

export function optionsOf(route: Route): Options {
  return Object.fromEntries(
    route.all('option').map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [name, value.join('=')];
    }),
  );
}

export function optionPairs(options: Options | null | undefined): string[] {
  return Object.entries(options ?? {}).map((pair) => pair.join('='));
}
