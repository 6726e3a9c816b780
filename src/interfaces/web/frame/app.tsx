import type { FunctionComponent, VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { type Books, findBook, useBooks } from '../books';
import { ReadOnlyNotice } from '../parts/sign-in';
import { Answered, Empty, Waiting } from '../parts/states';
import { emptyPlace, PlaceContext } from '../place';
import { currentRoute, go, type Route, usePinned } from '../route';
import { SessionContext, sessionOf } from '../session';
import { token } from '../token';
import { useAnswer } from '../use-answer';
import { VIEW_NAMES, type ViewName, VIEWS } from '../views';
import { BookPage } from './book-page';
import { Masthead } from './masthead';
import { savedScrollPosition } from './scroll';

export type Components = Readonly<Record<ViewName, FunctionComponent>>;

interface ContentProps {
  readonly route: Route;
  readonly books: Books;
  readonly View: FunctionComponent;
}

function EmptyLedger({ route, View }: ContentProps): VNode {
  const start = VIEW_NAMES.find((view) => VIEWS[view].needs === 'nothing');
  const isFrontDoor = location.pathname.endsWith('/');
  useLayoutEffect(() => {
    if (start && isFrontDoor) go(start, true);
  }, [isFrontDoor]);
  if (VIEWS[route.view].needs === 'nothing') {
    return (
      <PlaceContext.Provider value={emptyPlace(route)}>
        <div class="stack">
          <View />
        </div>
      </PlaceContext.Provider>
    );
  }
  return (
    <Empty title="The ledger has no filings yet">
      {start ? <a href={start}>Add the first</a> : 'Record the first'}, or load the shipped ones with{' '}
      <code>ratebook init</code>. They will show here by themselves.
    </Empty>
  );
}

/** An address names its book, so that it means the same once the ledger has another. */
function BookFinder({ route, books }: ContentProps): VNode {
  const asked = useAnswer(findBook(books, route));
  usePinned(route, asked.busy ? {} : { book: asked.answer });
  return <Answered asked={{ ...asked, answer: undefined, busy: !asked.problem }}>{() => null}</Answered>;
}

function Content(props: ContentProps): VNode {
  const book = props.route.get('book');
  if (props.books.length === 0) return <EmptyLedger {...props} />;
  return book === undefined ? <BookFinder {...props} /> : <BookPage key={book} book={book} {...props} />;
}

export function App({ components }: { components: Components }): VNode {
  const route = currentRoute.use();
  const books = useBooks();
  const session = useAnswer(sessionOf(token.use()));
  const [fault, recover] = useErrorBoundary() as [unknown, () => void];
  const heading = useRef<HTMLHeadingElement>(null);
  const { title: name, about, job, proposes } = VIEWS[route.view];
  const title = [route.view === 'filings' && route.get('filing'), name].filter(Boolean).join(' · ');
  const shown = useRef(title);

  useLayoutEffect(() => {
    document.title = [title, route.get('book'), 'ratebook'].filter(Boolean).join(' · ');
    if (fault) recover();
    if (shown.current === title) return;
    shown.current = title;
    if (savedScrollPosition() === undefined) scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [route]);

  return (
    <SessionContext.Provider value={session}>
      <a
        class="skip"
        href="#content"
        onClick={(event) => {
          event.preventDefault();
          heading.current?.focus();
        }}
      >
        Skip to the content
      </a>
      <Masthead route={route} books={books.answer?.map(({ book }) => book) ?? []} />
      <main class="frame" id="content">
        <div class="title">
          <h1 ref={heading} tabIndex={-1}>
            {name}
          </h1>
          <p>{about}</p>
        </div>
        {(job === 'Record' || proposes) && <ReadOnlyNotice />}
        {fault ? (
          <Empty title="The page could not show this">
            The fault is ours. <a href="./">Start again</a>.
          </Empty>
        ) : (
          <Answered asked={books} steady>
            {(all) => <Content route={route} books={all} View={components[route.view]} />}
          </Answered>
        )}
        <Waiting />
      </main>
    </SessionContext.Provider>
  );
}
