import { signal, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FilingWarning } from '../../../features/audit';
import type { Answers } from '../../../features/operations';
import { ask, type Fields, type Request } from '../api';
import { inWords } from '../messages';
import { asProblem } from '../problem';
import { queryString, route } from '../route';
import { server } from '../session';
import { type Asked, type Unasked, useRequest } from '../use-request';
import { checkServer, refresh } from '../watch';
import { titled } from '../words';
import { Answered, IsOutdated, type Showing } from './answer';
import { Tick } from './fields';
import { Alert, Button, Card, Dialog } from './layout';
import { SignInButton } from './sign-in';

type WriteName = 'record' | 'correct' | 'decide' | 'attach' | 'post';

export interface DryRun<T> extends Asked<T> {
  /** The write itself. */
  readonly write: (more: object) => Request<T>;
}

/** A dry run is asked as a write is, so only once someone has signed in. With no fields, none is asked. */
export function useDryRun<Name extends WriteName>(name: Name, fields: Fields<Name> | Unasked): DryRun<Answers[Name]> {
  const write = (more: object): Request<Answers[Name]> => ask(name, { ...(fields as Fields<Name>), ...more });
  return { ...useRequest(server.value?.by && fields && write({ dryRun: 'true' })), write };
}

interface WriteProps<T> extends Showing<T> {
  readonly dryRun: DryRun<T>;
  /** The button's text, such as "Record". */
  readonly action: string;
  /** Such as "Record filing 21-10?" */
  readonly question: string;
  /** What the write will do, in a sentence or two. */
  readonly effect: string;
  /** Fields that the write has and its dry run lacks, or false while it must wait. */
  readonly more?: object | false;
  /** Says why there is nothing to write, if there is not. */
  readonly unchanged?: string | false;
  /** Says that it is done, such as "Recorded filing 21-10". */
  readonly done: string;
  /** The view that says so. By default it is this one. */
  readonly next?: string;
  /** Clears the work in hand, once the page knows the book's new position. */
  readonly onDone?: () => void;
}

/** A write to a filing ends on that filing's page, which leads to all that can be done next. */
export function filingPage(filing: string | undefined, book = route.get('book')): string {
  return route.get('book') === book ? route.to('filings', { filing }) : `filings${queryString({ book, filing })}`;
}

const receipt = signal<{ done: string; page: string }>();
const currentPage = (): string => `${route.view()} ${route.get('filing')}`;

/** It takes the focus, since the button that had it is gone. It goes once the reader moves on. */
export function Receipt(): VNode | null {
  const box = useRef<HTMLDivElement>(null);
  const shown = receipt.value?.page === currentPage() ? receipt.value : undefined;
  useEffect(() => (shown ? box.current?.focus() : void (receipt.value = undefined)), [shown]);
  if (!shown) return null;
  return (
    <div class="recorded" role="status" tabIndex={-1} ref={box}>
      <h2>{shown.done}</h2>
    </div>
  );
}

function Confirmation<T>(props: WriteProps<T> & { write: Request<T> | false; onClose: () => void }): VNode {
  const { action, question, effect, write, done, next, onDone, onClose } = props;
  const isSending = useSignal(false);
  const [complaint, setComplaint] = useState('');
  const confirm = async (): Promise<void> => {
    if (!write || isSending.value) return;
    isSending.value = true;
    setComplaint('');
    try {
      await write.send();
      await refresh().catch(() => undefined);
      onClose();
      onDone?.();
      if (next) route.go(next);
      receipt.value = { done, page: currentPage() };
    } catch (error) {
      const problem = asProblem(error);
      if (problem.status === 401) checkServer();
      const doubt = problem.isRefusal ? '' : ' It may have been recorded: look before you try again.';
      setComplaint(inWords(problem) + doubt);
      isSending.value = false;
    }
  };
  return (
    <Dialog title={question} onClose={onClose}>
      <p>{effect}</p>
      <p class="aside">
        It will be recorded by {server.value?.by}. What is recorded can be corrected later, but never erased.
      </p>
      {complaint && <Alert>{complaint}</Alert>}
      <div class="actions" aria-busy={isSending.value}>
        <Button text="Cancel" disabled={isSending.value} onClick={onClose} />
        <Button look="primary" text={action} disabled={isSending.value || !write} onClick={confirm} />
      </div>
    </Dialog>
  );
}

/** The button waits until each kind of probable mistake is ticked. A tick lapses when those mistakes change. */
function Accepting<T extends object>(props: WriteProps<T>): VNode {
  const { dryRun, action, more = {} } = props;
  const [ticked, setTicked] = useState<Record<string, boolean>>({});
  const [isOpen, setIsOpen] = useState(false);
  const { warnings = [] } = dryRun.answer as { warnings?: FilingWarning[] };
  const mistakes = warnings.filter(({ accepted }) => accepted === false);
  const codes = [...new Set(mistakes.map(({ code }) => code))];
  const key = (code: string): string => mistakes.flatMap((it) => (it.code === code ? it.message : [])).join('\n');
  const isReady = !useContext(IsOutdated) && more && codes.every((code) => ticked[key(code)]);
  const write = isReady && dryRun.write({ ...more, ...(codes.length > 0 && { accept: codes }) });
  // The write would have the last good date, and not the one that a mistyped field shows.
  const open = (): void =>
    setIsOpen(document.querySelector<HTMLInputElement>('.date [type=text]:invalid')?.reportValidity() ?? true);
  return (
    <>
      {codes.map((code) => (
        <Tick
          label={`${titled(code)}: I have checked it, and it is right`}
          checked={ticked[key(code)] ?? false}
          onChange={(checked) => setTicked({ ...ticked, [key(code)]: checked })}
        />
      ))}
      <Button look="primary" text={`${action}…`} disabled={!write} onClick={open} />
      {isOpen && <Confirmation {...props} write={write} onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** The only way in which the page writes: a dry run, a button, and a question before anything is sent. */
export function Write<T extends object>(props: WriteProps<T>): VNode {
  const { dryRun, unchanged, report, children, labels, where = () => undefined } = props;
  useLayoutEffect(() => void (receipt.value = undefined), []);
  const barred = server.value?.readOnly
    ? 'It cannot be checked or recorded on a read-only server.'
    : [<SignInButton look="link" />, ' to check and record this.'];
  return (
    <Card title="Dry run" note="Nothing is recorded until you confirm it">
      {server.value?.by ? (
        <Answered asked={dryRun} {...{ labels, where }} report={unchanged ? undefined : report}>
          {(answer) => (unchanged ? <p>{unchanged}</p> : [children?.(answer), <Accepting {...props} />])}
        </Answered>
      ) : (
        <div class="hindsight">{barred}</div>
      )}
    </Card>
  );
}
