import type { VNode } from 'preact';
import { type Tab, tabLinks } from '../parts/controls';
import { Choice } from '../parts/fields';
import { Account } from '../parts/sign-in';
import { go, queryString, type Route } from '../route';
import { JOBS, VIEW_NAMES, type ViewName, VIEWS } from '../views';

const jobViews = (job: string): ViewName[] => VIEW_NAMES.filter((view) => VIEWS[view].job === job);

function BookChoice({ route, books, book }: { route: Route; books: readonly string[]; book: string }): VNode {
  const open = (next: string): void => go(route.view + queryString({ book: next }));
  if (books.join() !== book)
    return <Choice label="Book" value={book} choices={books.map((id) => [id, id])} onChange={open} />;
  return (
    <p>
      <span>Book</span> <strong>{book}</strong>
    </p>
  );
}

/** The jobs, and under them the views of the job in hand. */
export function Masthead({ route, books }: { route: Route; books: readonly string[] }): VNode {
  const book = route.get('book');
  const { job: current } = VIEWS[route.view];
  const jobs = JOBS.map((job): Tab => [job, route.resume(jobViews(job)[0] as ViewName), job === current]);
  const views = jobViews(current).map((view): Tab => [VIEWS[view].title, route.resume(view), view === route.view]);
  return (
    <header>
      <div class="masthead">
        <div class="frame">
          <a class="brand" href={`rates${queryString({ book })}`}>
            <img src="assets/icon.svg" alt="" width="28" height="28" />
            <span>ratebook</span>
          </a>
          <nav aria-label="Jobs">{tabLinks(jobs)}</nav>
          <div class="corner">
            {book !== undefined && books.length > 0 && <BookChoice {...{ route, books, book }} />}
            <Account />
          </div>
        </div>
      </div>
      <nav class="views" aria-label="Views">
        <div class="frame">{tabLinks(views)}</div>
      </nav>
    </header>
  );
}
