import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Options } from '../../../events/filings/change';
import type { FilingHeader } from '../../../events/filings/filing';
import { type Day, isDay, LAST_DAY } from '../../../events/values/calendar';
import type { Catalog, ClassOverview, NamedClass, SourceDocument } from './answers';
import { BookApi } from './api';
import type { Params, Route } from './route';
import { className, titled } from './words';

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
export function findClass({ classes, route }: Place, code = route.get('class') ?? ''): NamedClass {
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

export function classChoices({ classes }: Place): [string, string][] {
  return classes.map((each) => [each.class, className(each)]);
}

export function componentChoices(place: Pick<Place, 'components'>): [string, string][] {
  return place.components.map(({ component }) => [component, componentName(place, component)]);
}

/** The chosen class and options, for a question about one class or about a list of them. */
export const oneClass = (route: Route): Params => ({ class: route.get('class'), options: route.all('option') });
export const asClasses = (route: Route): Params => ({ classes: route.get('class'), options: route.all('option') });

export function chosenOptions(route: Route): Options {
  return Object.fromEntries(route.all('option').map((pair) => [pair.replace(/=.*/, ''), pair.replace(/^[^=]*=?/, '')]));
}

export function optionPairs(options: Options | null | undefined): string[] {
  return Object.entries(options ?? {}).map((pair) => pair.join('='));
}
