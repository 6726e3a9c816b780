import type { FunctionComponent, VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { type Books, findBook, useBooks } from '../books';
import { Button } from '../parts/fields';
import { Receipt } from '../parts/receipt';
import { askSession, SessionContext } from '../parts/sign-in';
import { Answered, Empty, Waiting } from '../parts/states';
import { emptyPlace, PlaceContext } from '../place';
import { currentRoute, go, type Route } from '../route';
import { token } from '../token';
import { useAnswer } from '../use-answer';
import { type ViewName, VIEWS } from '../views';
import { phrase } from '../words';
import { BookPage } from './book-page';
import { Masthead } from './masthead';
import { Opening } from './opening';
import { savedScrollPosition } from './scroll';

export type Components = Readonly<Record<ViewName, FunctionComponent>>;

interface ContentProps {
  readonly route: Route;
  readonly books: Books;
  readonly View: FunctionComponent;
}

function EmptyLedger({ route, View }: ContentProps): VNode {
  const isFrontDoor = location.pathname.endsWith('/');
  useLayoutEffect(() => (isFrontDoor ? go('add', true) : undefined), [isFrontDoor]);
  if (route.view === 'add') {
    return (
      <PlaceContext.Provider value={emptyPlace(route)}>
        <View />
      </PlaceContext.Provider>
    );
  }
  return (
    <Empty title="The ledger has no filings yet">
      <a href="add">Add the first</a>, or load the shipped ones with <code>ratebook init</code>. They will show here by
      themselves.
    </Empty>
  );
}

function Content(props: ContentProps): VNode {
  const book = props.route.get('book');
  if (props.books.length === 0) return <EmptyLedger {...props} />;
  // An address names its book, so that it means the same once the ledger has another.
  if (book === undefined) return <Opening request={findBook(props.books, props.route)} />;
  return <BookPage key={book} book={book} {...props} />;
}

export function App({ components }: { components: Components }): VNode {
  const route = currentRoute.use();
  const books = useBooks();
  const session = useAnswer(askSession(token.use()));
  const [fault, recover] = useErrorBoundary() as [unknown, () => void];
  const heading = useRef<HTMLHeadingElement>(null);
  const { title: name, about, job, proposes } = VIEWS[route.view];
  const title = phrase([route.view === 'filings' && route.get('filing'), name]);
  const shown = useRef(title);

  useLayoutEffect(() => {
    document.title = phrase([title, route.get('book'), 'ratebook']);
    if (fault) recover();
    if (shown.current === title) return;
    shown.current = title;
    if (savedScrollPosition() === undefined) scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [route]);

  return (
    <SessionContext.Provider value={session}>
      <Button look="link" text="Skip to the content" onClick={() => heading.current?.focus()} />
      <Masthead route={route} books={books.answer?.map(({ book }) => book) ?? []} />
      <main class="frame">
        <div class="title">
          <h1 ref={heading} tabIndex={-1}>
            {name}
          </h1>
          <p>{about}</p>
        </div>
        <Receipt route={route} />
        {session.answer?.readOnly && (job === 'Record' || proposes || route.get('open')) && (
          <p class="hindsight">
            This server is read-only, so you can try this but not record it. To record, start it with{' '}
            <code>ratebook serve --write</code> and open the link that it prints.
          </p>
        )}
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
