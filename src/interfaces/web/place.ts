import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Options } from '../../../events/filings/change';
import { type Day, isDay } from '../../../events/values/calendar';
import type { Answers } from '../../features/operations';
import { BookApi } from './api';
import { cleared, LIMITS, type Route } from './route';

export type ClassOverview = Answers['classes']['classes'][number];

/** Where in the ledger the reader is. */
export interface Place {
  readonly route: Route;
  readonly api: BookApi;
  /** The server's date. */
  readonly today: Day;
  readonly position: number;
  readonly classes: readonly ClassOverview[];
  /** A class that the book lacks is kept as typed, for the server to say what is wrong with it. */
  readonly rateClass: ClassOverview;
}

export const PlaceContext = createContext<Place | undefined>(undefined);

export function usePlace(): Place {
  return useContext(PlaceContext) as Place;
}

export function chooseClass(classes: readonly ClassOverview[], typed: string | undefined): ClassOverview {
  const found =
    typed === undefined
      ? (classes.find(({ nearestFiled }) => nearestFiled !== null) ?? classes[0])
      : classes.find((each) => each.class === typed);
  const code = typed ?? '';
  return found ?? { class: code, name: code, options: {}, coverage: [], nearestFiled: null, bill: null };
}

/** For a view that needs no book, while the ledger has none. */
export function emptyPlace(route: Route): Place {
  const today = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
  return { route, api: new BookApi(''), today, position: 0, classes: [], rateClass: chooseClass([], undefined) };
}

/** A day with filed rates, or failing that with any. */
function latestDay({ nearestFiled, coverage }: ClassOverview): Day | undefined {
  return nearestFiled ?? coverage.findLast(({ certainty }) => certainty !== 'missing')?.from;
}

/** The service date of the address, or else a day on which the class has rates. */
export function openingDay({ route, rateClass, today }: Place): Day {
  const on = route.get('on');
  return isDay(on) ? on : (latestDay(rateClass) ?? today);
}

/** The view with nothing left in its address that could be refused. */
export function afresh({ route, classes, rateClass }: Place): string {
  const hasRates = latestDay(rateClass) !== undefined;
  const isLimited = LIMITS.some((name) => route.get(name));
  const other = isLimited ? cleared(LIMITS) : { class: classes.find((each) => latestDay(each) !== undefined)?.class };
  return route.to(route.view, { on: undefined, option: undefined, ...(!hasRates && other) });
}

/** The chosen class and options, as a query. */
export function classQuery({ rateClass, route }: Place): { class: string; option: string[] } {
  return { class: rateClass.class, option: route.all('option') };
}

export function optionsOf(route: Route): Options {
  return Object.fromEntries(
    route.all('option').map((pair) => {
      const [name = '', ...value] = pair.split('=');
      return [name, value.join('=')];
    }),
  );
}
