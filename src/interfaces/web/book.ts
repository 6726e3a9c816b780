import { computed, signal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';
import type { FilingHeader } from '../../../events/filings/filing';
import { type Day, isDay, LAST_DAY } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import type { Catalog, ClassOverview, NamedClass, SourceDocument } from './answers';
import { route } from './route';

/** The page shows one book at a time. Every class and component has that book's name, and every figure its measures. */
interface Book extends Pick<Catalog, 'on' | 'position' | 'classes' | 'currency' | 'unit'> {
  readonly components: readonly { readonly component: string; readonly name: string }[];
}

/** For a view that needs no book, while the ledger has none. */
export const NO_BOOK: Book = {
  on: new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString().slice(0, 10),
  position: 0,
  classes: [],
  components: [],
  currency: DEFAULT_CURRENCY,
  unit: 'therm',
};

/** The book of the address, with the filings that count there. */
export const catalog = signal(NO_BOOK);
export const documents = signal<readonly SourceDocument[]>();

const standIn = signal<Book>();

/** The book that names what is shown. */
export const book = computed(() => standIn.value ?? catalog.value);

/** For as long as a view shows a proposal or a draft, the book as that would leave it stands in for the catalog. */
export function useStandIn(other: Book | undefined): void {
  useLayoutEffect(() => {
    standIn.value = other;
    return () => (standIn.value = undefined);
  }, [JSON.stringify(other)]);
}

export function withNames(base: Book, filing: Pick<FilingHeader, 'classes' | 'components'>): Book {
  const named = <T extends { name?: string }>(all: Record<string, T>): [string, string][] =>
    Object.entries(all).flatMap(([id, { name }]) => (name === undefined ? [] : [[id, name]]));
  return {
    ...base,
    classes: [...named(filing.classes).map(([code, name]) => ({ class: code, name, options: {} })), ...base.classes],
    components: [...named(filing.components).map(([component, name]) => ({ component, name })), ...base.components],
  };
}

/** The server's date. */
export const today = (): Day => catalog.value.on;

/** The date that the views share. */
export function serviceDay(): Day {
  const on = route.get('on');
  return isDay(on) ? on : today();
}

/** A class that the book lacks is kept as typed, for the server to refuse. */
export function findClass(code: string): NamedClass {
  return book.value.classes.find((each) => each.class === code) ?? { class: code, name: code, options: {} };
}

/** A day with filed rates; or the nearest to today with reported ones; or failing that, one with any. */
export function latestDay({ nearestFiled, coverage }: ClassOverview): Day | undefined {
  const reported = coverage.filter(({ certainty }) => certainty === 'reported');
  const span = reported.findLast(({ from }) => from <= today()) ?? reported[0];
  const nearest = span && [span.from, today(), span.to ?? LAST_DAY].sort()[1];
  return nearestFiled ?? nearest ?? coverage.findLast(({ certainty }) => certainty !== 'missing')?.from;
}
