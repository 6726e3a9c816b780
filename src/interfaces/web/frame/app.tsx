import type { FunctionComponent, VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect, useRef } from 'preact/hooks';
import { Answered, Waiting } from '../parts/answer';
import { Button, Empty } from '../parts/layout';
import { Receipt } from '../parts/write';
import { route } from '../route';
import { server } from '../session';
import { useRequest } from '../use-request';
import { type ViewName, VIEWS } from '../views';
import { refresh } from '../watch';
import { phrase } from '../words';
import { LedgerPage } from './book-page';
import { Masthead } from './masthead';
import { savedScrollPosition } from './scroll';

export function App({ views }: { views: ReadonlyMap<ViewName, FunctionComponent> }): VNode {
  const first = useRequest<typeof server.value>({ key: 'server', send: refresh });
  const [fault, recover] = useErrorBoundary() as [unknown, () => void];
  const heading = useRef<HTMLHeadingElement>(null);
  const { title: name, about, job, proposes } = VIEWS[route.view()];
  const title = phrase([route.view() === 'filings' && route.get('filing'), name]);
  const shown = useRef(title);

  useLayoutEffect(() => {
    document.title = phrase([title, route.get('book'), 'ratebook']);
    if (fault) recover();
    if (shown.current === title) return;
    shown.current = title;
    if (savedScrollPosition() === undefined) scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, [route.with({})]);

  return (
    <>
      <Button look="link" text="Skip to the content" onClick={() => heading.current?.focus()} />
      <Masthead />
      <main class="frame">
        <div class="title">
          <h1 ref={heading} tabIndex={-1}>
            {name}
          </h1>
          <p>{about}</p>
        </div>
        <Receipt />
        {server.value?.readOnly && (job === 'Record' || proposes || route.get('open')) && (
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
          <Answered asked={server.value ? { ...first, answer: server.value, problem: undefined } : first} steady>
            {() => <LedgerPage View={views.get(route.view()) as FunctionComponent} />}
          </Answered>
        )}
        <Waiting />
      </main>
    </>
  );
}
