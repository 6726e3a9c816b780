import type { FunctionComponent, VNode } from 'preact';
import { isDay } from '../../../../events/values/calendar';
import { BookApi } from '../api';
import { type Books, useFeed } from '../books';
import { Chain } from '../parts/chain';
import { KnowledgeFields, Toolbar } from '../parts/controls';
import { Answered, Empty } from '../parts/states';
import { type Place, PlaceContext } from '../place';
import { cleared, KNOWLEDGE, LIMITS, POSITIONS, queryOf, type Route } from '../route';
import { useAnswer } from '../use-answer';
import { VIEWS } from '../views';
import { date, setMeasures } from '../words';
import { Opening } from './opening';

/** Says so whenever the page counts less than the whole book. */
function Hindsight({ route, position }: { route: Route; position: number }): VNode | null {
  const knownOn = route.get('knownOn');
  const isEarlier = POSITIONS.some((name) => route.get(name));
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

interface ViewInPlaceProps {
  readonly place: Place;
  readonly View: FunctionComponent;
  /** False while the classes are still those of an earlier question. */
  readonly isCurrent: boolean;
}

function ViewInPlace({ place, View, isCurrent }: ViewInPlaceProps): VNode {
  const { route, classes, position } = place;
  // A proposal opens on a class and a date of its own.
  const needsClass = VIEWS[route.view].needs === 'class' && route.get('proposal') === undefined;
  const isWhole = route.get('class') !== undefined && route.get('on') !== undefined;
  return (
    <PlaceContext.Provider value={place}>
      {route.view !== 'replay' && <Hindsight route={route} position={position} />}
      {needsClass && classes.length === 0 ? (
        <>
          <Toolbar>
            <KnowledgeFields />
          </Toolbar>
          <Empty title="No rate classes">
            None of the filings that count here defines a class. <a href={route.to('filings')}>See the filings</a>.
          </Empty>
        </>
      ) : needsClass && !isWhole ? (
        <Opening isCurrent={isCurrent} />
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
  const asked = useAnswer(api.get('catalog'));
  // Citations lead to the filing alone until this is there, and no view waits for it.
  const attached = useAnswer(api.get('documents'));
  const documents = attached.answer?.documents ?? [];
  useFeed(book);
  if (asked.answer) setMeasures(asked.answer);
  // The audit must be able to say what is wrong with a book that answers nothing else.
  if (route.view === 'audit' && asked.problem && asked.problem.status >= 500) return <Chain api={api} />;
  const afresh = route.view + queryOf({ book: asked.problem?.code === 'no-book' ? undefined : book });
  return (
    <Answered asked={asked} steady remedy={<a href={afresh}>Start again</a>}>
      {({ on: today, classes, components, position }) => (
        <>
          <ViewInPlace
            place={{ route, api, today, position, classes, components, documents }}
            View={View}
            isCurrent={!asked.busy}
          />
          <p class="colophon" aria-busy={attached.busy}>
            From the book {book} at position {position}.{' '}
            {route.get('at') === undefined && (
              <a href={route.with({ ...cleared(POSITIONS), at: position })}>Link to this position</a>
            )}
          </p>
        </>
      )}
    </Answered>
  );
}
