import type { VNode } from 'preact';
import { Field } from '../parts/fields';
import { type Tab, tabLinks } from '../parts/layout';
import { Account } from '../parts/sign-in';
import { queryString, route } from '../route';
import { server } from '../session';
import { JOBS, VIEW_NAMES, type ViewName, VIEWS } from '../views';
import { choices } from '../words';

const jobViews = (job: string): ViewName[] => VIEW_NAMES.filter((view) => VIEWS[view].job === job);

function BookChoice({ book }: { book: string }): VNode | null {
  const books = server.value?.books.map((each) => each.book) ?? [];
  const open = (next: string): void => route.go(route.view() + queryString({ book: next }));
  if (books.length === 0) return null;
  if (books.join() !== book)
    return <Field label="Book" value={book} choices={choices(books, String)} onChange={open} />;
  return (
    <p>
      <span>Book</span> <strong>{book}</strong>
    </p>
  );
}

/** The jobs, and under them the views of the job in hand. */
export function Masthead(): VNode {
  const book = route.get('book');
  const { job: current } = VIEWS[route.view()];
  const jobs = JOBS.map((job): Tab => [job, route.resume(jobViews(job)[0] as ViewName), job === current]);
  const views = jobViews(current).map((view): Tab => [VIEWS[view].title, route.resume(view), view === route.view()]);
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
            {book && <BookChoice book={book} />}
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
