import type { VNode } from 'preact';
import { Account } from '../parts/sign-in';
import { go, queryOf, type Route } from '../route';
import { JOBS, VIEW_NAMES, type ViewName, VIEWS } from '../views';

function viewsOf(job: string): ViewName[] {
  return VIEW_NAMES.filter((view) => VIEWS[view].job === job);
}

function BookChoice({ route, books, book }: { route: Route; books: readonly string[]; book: string }): VNode {
  return (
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
  );
}

/** The jobs, and under them the views of the job in hand. */
export function Masthead({ route, books }: { route: Route; books: readonly string[] }): VNode {
  const book = route.get('book');
  const { job: current } = VIEWS[route.view];
  const siblings = viewsOf(current);
  return (
    <header>
      <div class="masthead">
        <div class="frame">
          <a class="brand" href={`rates${queryOf({ book })}`}>
            <img src="assets/icon.svg" alt="" width="28" height="28" />
            <span>ratebook</span>
          </a>
          <nav aria-label="Jobs">
            {JOBS.map((job) => {
              const [first] = viewsOf(job);
              return (
                first && (
                  <a key={job} href={route.resume(first)} aria-current={job === current || undefined}>
                    {job}
                  </a>
                )
              );
            })}
          </nav>
          <div class="corner">
            {book !== undefined && books.length > 0 && <BookChoice {...{ route, books, book }} />}
            <Account />
          </div>
        </div>
      </div>
      {siblings.length > 1 && (
        <nav class="views" aria-label="Views">
          <div class="frame">
            {siblings.map((view) => (
              <a key={view} href={route.resume(view)} aria-current={view === route.view ? 'page' : undefined}>
                {VIEWS[view].title}
              </a>
            ))}
          </div>
        </nav>
      )}
    </header>
  );
}
