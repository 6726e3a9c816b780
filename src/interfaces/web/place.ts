import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Day } from '../../../events/values/calendar';
import type { Options } from '../../../events/filings/change';
import type { ClassOverview } from '../../features/overview/classes';
import type { BookApi } from './api';
import type { Route } from './route';

/** Where in the ledger the reader is. */
export interface Place {
  readonly route: Route;
  readonly api: BookApi;
  /** The server's date. */
  readonly today: Day;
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

/** A day with filed rates, or failing that with any. */
export function openingDay({ rateClass, today }: Place): Day {
  return rateClass.nearestFiled ?? rateClass.coverage.findLast((it) => it.certainty !== 'missing')?.from ?? today;
}

/** The view with nothing left in its address that could be refused. */
export function afresh({ route, classes, rateClass }: Place): string {
  return route.to(route.view, { option: [], ...(!classes.includes(rateClass) && { class: [] }) });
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
