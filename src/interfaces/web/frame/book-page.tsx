import type { FunctionComponent, VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { isDay } from '../../../../events/values/calendar';
import type { Books, Catalog } from '../answers';
import { ask, orElse, type Request } from '../api';
import { catalog, documents, latestDay, NO_BOOK } from '../book';
import { Answered, useAnswer } from '../parts/answer';
import { Question } from '../parts/controls';
import { Empty } from '../parts/layout';
import { ANY_POSITION, cleared, lastClass, CUTOFFS, type Params, POSITIONS, queryString, route } from '../route';
import { usePinned } from '../route';
import { server, token } from '../session';
import { useRequest } from '../use-request';
import { VIEWS } from '../views';
import { useFeed } from '../watch';
import { date, phrase } from '../words';

/** For an address that names no book: the first that has its filing or class, or else the first of all. */
function findBook(books: Books): Request<Params> {
  const [filing, code] = [route.get('filing') ?? route.get('proposal'), route.get('class')];
  const has = (book: string): Request<unknown> => {
    const fields = { book, includeProposed: token.value && 'true' };
    const request = filing ? ask('filing', { ...fields, filing }) : ask('classes', { ...fields, classes: code });
    return orElse<unknown, false>(request, false, ({ status }) => status > 0);
  };
  const ids = books.toSorted((a, b) => Number('fault' in a) - Number('fault' in b)).map(({ book }) => book);
  return {
    key: JSON.stringify([ids, filing, code]),
    async send(signal) {
      if (ids.length > 1 && (filing ?? code)) for (const book of ids) if (await has(book).send(signal)) return { book };
      return { book: ids[0] };
    },
  };
}

/** The reader's last class, or else the first that has rates, on a day when it has them. */
function findClassAndDay({ classes, on: today }: Catalog): Request<Params> {
  const given = route.get('class');
  const all = classes.map((each) => each.class);
  const codes = given === undefined ? [...all.filter((code) => code === lastClass()), ...all] : [given];
  return {
    key: ask('classes', { classes: codes }).key,
    async send(signal) {
      let unfiled: Params | undefined;
      for (const code of codes) {
        // The view will be refused in the same way, and can offer a way out.
        const answer = await orElse(ask('classes', { classes: code }), null, (it) => it.isRefusal).send(signal);
        const overview = answer?.classes[0];
        const on = overview && latestDay(overview);
        if (overview?.nearestFiled) return { class: code, on };
        if (on) unfiled ??= { class: code, on };
      }
      return unfiled ?? { class: codes[0], on: today };
    },
  };
}

/** Stands in for a view until what its address lacks has been found and written there. */
function Opening({ request }: { request: Request<Params> | false }): VNode {
  const asked = useRequest(request);
  usePinned((!asked.busy && asked.answer) || {});
  return <Answered asked={{ ...asked, answer: undefined, busy: !asked.problem }} />;
}

/** Says so whenever the page counts less than the whole book. */
function hindsight(position: number): VNode | false {
  const knownOn = route.get('knownOn');
  const limits = [
    isDay(knownOn) && `as it was known on ${date(knownOn)}`,
    POSITIONS.some(route.get) && `as it stood at position ${position}`,
  ];
  if (!limits.some(Boolean) || route.view() === 'replay') return false;
  return (
    <p class="hindsight">
      You are seeing the book {phrase(limits, ' and ')}.{' '}
      <a href={route.with(cleared(CUTOFFS))}>Show all that is on record</a>
    </p>
  );
}

/** While `isOutdated`, the classes are still those of an earlier question. */
function openView(View: FunctionComponent, known: Catalog, isOutdated: boolean): VNode {
  // A proposal opens on a class and a date of its own.
  if (VIEWS[route.view()].needs !== 'class' || route.get('proposal')) return <View />;
  if (known.classes.length > 0)
    return ['class', 'on'].every(route.get) ? <View /> : <Opening request={!isOutdated && findClassAndDay(known)} />;
  return (
    <>
      <Question />
      <Empty title="No rate classes">
        None of the filings that count here defines a class. <a href={route.to('filings')}>See the filings</a>.
      </Empty>
    </>
  );
}

function BookPage({ book, View }: { book: string; View: FunctionComponent }): VNode {
  const asked = useAnswer('catalog', {});
  // Citations lead to the filing alone until the documents are there, and no view waits for them.
  documents.value = useAnswer('documents', {}).answer?.documents;
  catalog.value = asked.answer ?? NO_BOOK;
  useFeed(book);
  // The audit must be able to say what is wrong with a book that answers nothing else.
  if (route.view() === 'audit' && asked.problem && asked.problem.status >= 500) return <View />;
  const afresh = route.view() + queryString({ book: asked.problem?.code === 'no-book' ? undefined : book });
  return (
    <Answered asked={asked} steady remedy={<a href={afresh}>Start again</a>}>
      {(known) => [
        hindsight(known.position),
        openView(View, known, asked.busy),
        <p class="colophon">
          From the book {book} at position {known.position}.{' '}
          {!route.get('at') && <a href={route.with({ ...ANY_POSITION, at: known.position })}>Link to this position</a>}
        </p>,
      ]}
    </Answered>
  );
}

export function LedgerPage({ View }: { View: FunctionComponent }): VNode {
  const [book, books = []] = [route.get('book'), server.value?.books];
  const mustStart = books.length === 0 && location.pathname.endsWith('/');
  useLayoutEffect(() => (mustStart ? route.go('add', true) : undefined), [mustStart]);
  // An address names its book, so that it means the same once the ledger has another.
  if (books.length > 0)
    return book ? <BookPage key={book} {...{ book, View }} /> : <Opening request={findBook(books)} />;
  if (route.view() === 'add') return <View />;
  return (
    <Empty title="The ledger has no filings yet">
      <a href="add">Add the first</a>, or load the shipped ones with <code>ratebook init</code>. They will show here by
      themselves.
    </Empty>
  );
}
