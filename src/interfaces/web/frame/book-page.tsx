import type { FunctionComponent, VNode } from 'preact';
import { isDay } from '../../../../events/values/calendar';
import { BookApi } from '../api';
import type { Books } from '../books';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Answered, Empty } from '../parts/states';
import { chooseClass, openingDay, type Place, PlaceContext } from '../place';
import { cleared, KNOWLEDGE, LIMITS, queryOf, type Route, usePinned } from '../route';
import { useAnswer } from '../use-answer';
import { VIEWS } from '../views';
import { Chain } from '../views/chain';
import { date } from '../words';

/** Says so whenever the page counts less than the whole book. */
function Hindsight({ route, position }: { route: Route; position: number }): VNode | null {
  const knownOn = route.get('knownOn');
  const isEarlier = LIMITS.some((name) => name !== 'knownOn' && route.get(name));
  if (!knownOn && !isEarlier) return null;
  const limits = [
    isDay(knownOn) && `as it was known on ${date(knownOn)}`,
    isEarlier && `as it stood at position ${position}`,
  ];
  return (
    <p class="hindsight">
      You are seeing the book {limits.filter(Boolean).join(' and ')}.{' '}
      <a href={route.with(cleared(LIMITS))}>Show all that is on record</a>
    </p>
  );
}

interface PlacedProps {
  readonly place: Place;
  readonly View: FunctionComponent;
  /** False while the classes are still those of an earlier question. */
  readonly isCurrent: boolean;
}

function Placed({ place, View, isCurrent }: PlacedProps): VNode {
  const { route, classes, rateClass } = place;
  const needsClass = VIEWS[route.view].needs === 'class';
  // A proposal opens on a class and a date of its own.
  const pins = needsClass && isCurrent && classes.includes(rateClass) && route.get('proposal') === undefined;
  usePinned(route, pins ? { class: rateClass.class, on: openingDay(place) } : {});
  return (
    <PlaceContext.Provider value={place}>
      <Hindsight route={route} position={place.position} />
      {needsClass && classes.length === 0 && route.get('proposal') === undefined ? (
        <>
          <Toolbar>
            <KnowledgeFields />
          </Toolbar>
          <Empty title="No rate classes">
            None of the filings that count here defines a class. <a href={route.to('filings')}>See the filings</a>.
          </Empty>
        </>
      ) : (
        <View />
      )}
    </PlaceContext.Provider>
  );
}

export function BookPage(props: { route: Route; book: string; books: Books; View: FunctionComponent }): VNode {
  const { route, book, books, View } = props;
  const knowledge = Object.fromEntries(KNOWLEDGE.map((name) => [name, route.get(name)]));
  const api = new BookApi(book, knowledge, books.find((each) => each.book === book)?.head);
  const asked = useAnswer(api.get('classes'));
  // The audit must be able to say what is wrong with a book that answers nothing else.
  if (route.view === 'audit' && asked.problem && asked.problem.status >= 500) return <Chain api={api} />;
  const afresh = route.view + queryOf({ book: asked.problem?.code === 'no-book' ? undefined : book });
  return (
    <Answered asked={asked} steady remedy={<a href={afresh}>Start again</a>}>
      {({ on: today, classes, position }) => (
        <>
          <Placed
            place={{ route, api, today, position, classes, rateClass: chooseClass(classes, route.get('class')) }}
            View={View}
            isCurrent={!asked.busy}
          />
          <p class="colophon">
            From the book {book} at position {position}.{' '}
            {route.get('at') === undefined && (
              <a href={route.with({ at: position, atFiling: undefined, recordedOn: undefined })}>
                Link to this position
              </a>
            )}
          </p>
        </>
      )}
    </Answered>
  );
}
