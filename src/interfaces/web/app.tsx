import type { FunctionComponent, VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef } from 'preact/hooks';
import { BookApi, listBooks } from './api';
import { Chain } from './views/chain';
import { KnowledgeFields, Toolbar } from './parts/controls';
import { Answered, Empty } from './parts/states';
import { chooseClass, PlaceContext } from './place';
import { change, go, KNOWLEDGE, queryOf, type Route, useRoute, type ViewName, VIEWS } from './route';
import { useAnswer } from './use-answer';
import { AuditView } from './views/audit';
import { BillView } from './views/bill';
import { CompareView } from './views/compare';
import { FilingsView } from './views/filings';
import { RatesView } from './views/rates';
import { TimelineView } from './views/timeline';
import { date, titled } from './words';

const PAGES: Record<ViewName, { View: FunctionComponent; about: string; needsClass?: true }> = {
  rates: { View: RatesView, about: 'What applied on a day, and on whose authority.', needsClass: true },
  timeline: { View: TimelineView, about: 'A rate through the years, and how surely it is known.', needsClass: true },
  compare: { View: CompareView, about: 'What changed a rate and a bill, cause by cause.', needsClass: true },
  bill: { View: BillView, about: 'Work out a bill line by line, or check a file of them.', needsClass: true },
  filings: { View: FilingsView, about: 'Every filing on record, with its status and its events.' },
  audit: { View: AuditView, about: "What doesn't add up, what is missing, and whether the record is intact." },
};

function Masthead({ route, books, book }: { route: Route; books: readonly string[]; book?: string }): VNode {
  return (
    <header class="masthead">
      <div class="frame">
        <a class="brand" href={`rates${queryOf(route.pick(['book']))}`}>
          <img src="assets/icon.svg" alt="" width="28" height="28" />
          ratebook
        </a>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a key={view} href={route.to(view)} aria-current={view === route.view ? 'page' : undefined}>
              {titled(view)}
            </a>
          ))}
        </nav>
        {book !== undefined && (
          <div class="book">
            <span id="book-label">Book</span>
            {books.length > 1 || books[0] !== book ? (
              <select
                aria-labelledby="book-label"
                value={book}
                onChange={({ currentTarget }) => go(route.view + queryOf({ book: currentTarget.value }))}
              >
                {[...new Set([...books, book])].map((id) => (
                  <option key={id}>{id}</option>
                ))}
              </select>
            ) : (
              <strong>{book}</strong>
            )}
          </div>
        )}
      </div>
    </header>
  );
}

/** Says so whenever the page counts less than the whole book. */
function Hindsight({ route }: { route: Route }): VNode | null {
  const [knownOn, at] = [route.get('knownOn'), route.get('at')];
  const limits = [knownOn && `as it was known on ${date(knownOn)}`, at && `as it stood at position ${at}`];
  if (!knownOn && !at) return null;
  return (
    <p class="hindsight">
      You are seeing the book {limits.filter(Boolean).join(' and ')}.{' '}
      <a href={route.with({ knownOn: undefined, at: undefined })}>Show all that is on record</a>
    </p>
  );
}

function BookPages({ route, book }: { route: Route; book: string }): VNode {
  const knowledge = Object.fromEntries(KNOWLEDGE.map((name) => [name, route.get(name)]));
  // Asked at every step, so that a filing recorded meanwhile is noticed, and the position shown is the answers' own.
  const asked = useAnswer({ ...new BookApi(book, knowledge).get('classes'), key: route.with({}) });
  const api = new BookApi(book, knowledge, asked.answer?.position);
  const { View, needsClass } = PAGES[route.view];
  // The audit must be able to say what is wrong with a book that answers nothing else.
  if (route.view === 'audit' && asked.problem && asked.problem.status >= 500) return <Chain api={api} />;
  return (
    <Answered
      asked={asked}
      steady
      remedy={
        <a href={route.view + queryOf({ book: asked.problem?.code === 'no-book' ? undefined : route.get('book') })}>
          Start again
        </a>
      }
    >
      {({ on: today, classes, position }) => (
        <PlaceContext.Provider
          value={{ route, api, today, classes, rateClass: chooseClass(classes, route.get('class')) }}
        >
          <Hindsight route={route} />
          {needsClass && classes.length === 0 ? (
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
          <p class="colophon">
            From the book {book} at position {position}.{' '}
            {route.get('at') === undefined && <a href={route.with({ at: position })}>Link to this position</a>}
          </p>
        </PlaceContext.Provider>
      )}
    </Answered>
  );
}

export function App(): VNode {
  const route = useRoute();
  const books = useAnswer({ key: 'books', send: listBooks });
  const book = route.get('book') ?? books.answer?.[0];
  const [fault] = useErrorBoundary() as [unknown, unknown];
  const heading = useRef<HTMLHeadingElement>(null);
  const title = [route.view === 'filings' && route.get('filing'), titled(route.view)].filter(Boolean).join(' · ');
  const shown = useRef(title);

  // An address names its book, so that it means the same once the ledger has another.
  useEffect(() => {
    if (book !== undefined && route.get('book') === undefined) change({ book }, true);
  }, [route, book]);

  useEffect(() => {
    document.title = [title, book, 'ratebook'].filter(Boolean).join(' · ');
    if (shown.current === title) return;
    shown.current = title;
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [title, book]);

  return (
    <>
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
      <Masthead route={route} books={books.answer ?? []} book={books.answer?.length ? book : undefined} />
      <main class="frame" id="content">
        <div class="title">
          <h1 ref={heading} tabIndex={-1}>
            {titled(route.view)}
          </h1>
          <p>{PAGES[route.view].about}</p>
        </div>
        {fault ? (
          <Empty title="The page could not show this">
            The fault is ours. <a href="./">Start again</a>.
          </Empty>
        ) : (
          <Answered asked={books}>
            {(ids) =>
              book === undefined || ids.length === 0 ? (
                <Empty title="The ledger has no filings yet">
                  Record one with <code>ratebook record FILE</code>, or load the shipped ones with{' '}
                  <code>ratebook init</code>. Then{' '}
                  <button type="button" class="link" onClick={books.retry}>
                    look again
                  </button>
                  .
                </Empty>
              ) : (
                <BookPages key={book} route={route} book={book} />
              )
            }
          </Answered>
        )}
      </main>
    </>
  );
}
