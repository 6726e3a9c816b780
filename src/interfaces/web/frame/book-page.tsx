import type { FunctionComponent, VNode } from 'preact';
import { isDay } from '../../../../events/values/calendar';
import { BookApi } from '../api';
import { type Books, useFeed } from '../books';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Answered, Empty } from '../parts/states';
import { emptyPlace, type Place, PlaceContext } from '../place';
import { cleared, KNOWLEDGE, LIMITS, POSITIONS, queryString, type Route } from '../route';
import { useAnswer } from '../use-answer';
import { VIEWS } from '../views';
import { date, setMeasures } from '../words';
import { askOpening, Opening } from './opening';

/** Says so whenever the page counts less than the whole book. */
function Hindsight({ route, position }: Place): VNode | null {
  const knownOn = route.get('knownOn');
  const limits = [
    isDay(knownOn) && `as it was known on ${date(knownOn)}`,
    POSITIONS.some((name) => route.get(name)) && `as it stood at position ${position}`,
  ].filter(Boolean);
  if (limits.length === 0 || route.view === 'replay') return null;
  return (
    <p class="hindsight">
      You are seeing the book {limits.join(' and ')}.{' '}
      <a href={route.with(cleared(LIMITS))}>Show all that is on record</a>
    </p>
  );
}

/** While `isOutdated`, the classes are still those of an earlier question. */
function viewInPlace(place: Place, View: FunctionComponent, isOutdated: boolean): VNode {
  const { route, classes } = place;
  // A proposal opens on a class and a date of its own.
  if (VIEWS[route.view].needs !== 'class' || route.get('proposal')) return <View />;
  if (classes.length > 0)
    return route.get('class') && route.get('on') ? <View /> : <Opening request={!isOutdated && askOpening(place)} />;
  return (
    <>
      <Toolbar>
        <KnowledgeFields />
      </Toolbar>
      <Empty title="No rate classes">
        None of the filings that count here defines a class. <a href={route.to('filings')}>See the filings</a>.
      </Empty>
    </>
  );
}

export function BookPage(props: { route: Route; book: string; books: Books; View: FunctionComponent }): VNode {
  const { route, book, books, View } = props;
  const knowledge = Object.fromEntries(KNOWLEDGE.map((name) => [name, route.get(name)]));
  const api = new BookApi(book, knowledge, books.find((each) => each.book === book)?.head);
  const asked = useAnswer(api.ask('catalog'));
  // Citations lead to the filing alone until this is there, and no view waits for it.
  const attached = useAnswer(api.ask('documents'));
  const documents = attached.answer?.documents ?? [];
  useFeed(book);
  if (asked.answer) setMeasures(asked.answer);
  // The audit must be able to say what is wrong with a book that answers nothing else.
  if (route.view === 'audit' && asked.problem && asked.problem.status >= 500)
    return <PlaceContext.Provider value={{ ...emptyPlace(route), api }} children={<View />} />;
  const afresh = route.view + queryString({ book: asked.problem?.code === 'no-book' ? undefined : book });
  return (
    <Answered asked={asked} steady remedy={<a href={afresh}>Start again</a>}>
      {({ on: today, classes, components, position }) => {
        const place = { route, api, today, position, classes, components, documents };
        return (
          <PlaceContext.Provider value={place}>
            <Hindsight {...place} />
            {viewInPlace(place, View, asked.busy)}
            <p class="colophon" aria-busy={attached.busy}>
              From the book {book} at position {position}.{' '}
              {!route.get('at') && (
                <a href={route.with({ ...cleared(POSITIONS), at: position })}>Link to this position</a>
              )}
            </p>
          </PlaceContext.Provider>
        );
      }}
    </Answered>
  );
}
