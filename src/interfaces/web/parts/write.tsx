import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { FilingWarning } from '../../../features/audit';
import type { Answers } from '../../../features/operations';
import type { BookApi, Fields, Request } from '../api';
import { refreshBooks } from '../books';
import { inWords } from '../messages';
import { usePlace } from '../place';
import { asProblem, type Problem } from '../problem';
import { type Asked, useAnswer } from '../use-answer';
import { titled } from '../words';
import { Dialog } from './dialog';
import { Button, Tick } from './fields';
import { Alert, Card } from './layout';
import { receipt } from './receipt';
import { SignInButton, useSession } from './sign-in';
import { Answered, type Refusal } from './states';

type WriteName = 'record' | 'correct' | 'decide' | 'attach' | 'post';

export interface DryRun<T> extends Asked<T> {
  /** Those of the last dry run. They stay while the next one runs, so that no field moves from under the pointer. */
  readonly faults: Problem['faults'];
  /** The write itself. */
  readonly write: (more: object) => Request<T>;
}

/** A dry run is asked as a write is, so only once someone has signed in. With no fields, none is asked. */
export function useDryRun<Name extends WriteName>(
  api: BookApi,
  name: Name,
  fields: Fields<Name> | false | undefined,
): DryRun<Answers[Name]> {
  const write = (more: object): Request<Answers[Name]> => api.ask(name, { ...(fields as Fields<Name>), ...more });
  const asked = useAnswer(useSession().answer?.by && fields && write({ dryRun: 'true' }));
  const faults = useRef<Problem['faults']>([]);
  if (!asked.busy) faults.current = asked.problem?.faults ?? [];
  return { ...asked, write, faults: faults.current };
}

interface Confirming<T> {
  /** The button's text, such as "Record". */
  readonly action: string;
  /** Such as "Record filing 21-10?" */
  readonly question: string;
  /** What the write will do, in a sentence or two. */
  readonly effect: string;
  /** Called once the page knows the book's new position. */
  readonly onDone: (answer: T) => void;
}

function Confirmation<T>(props: Confirming<T> & { write: Request<T> | false; onClose: () => void }): VNode {
  const { action, question, effect, write, onDone, onClose } = props;
  const [session, place] = [useSession(), usePlace()];
  const [{ busy, complaint }, setState] = useState({ busy: false, complaint: '' });
  const isSending = useRef(false);
  const confirm = async (): Promise<void> => {
    if (!write || isSending.current) return;
    isSending.current = true;
    setState({ busy: true, complaint: '' });
    try {
      const answer = await write.send();
      await refreshBooks().catch(() => undefined);
      onClose();
      onDone(answer);
    } catch (error) {
      const problem = asProblem(error);
      if (problem.status === 401) session.retry();
      const doubt = problem.isRefusal ? '' : ' It may have been recorded: look before you try again.';
      setState({ busy: false, complaint: inWords(problem, place) + doubt });
      isSending.current = false;
    }
  };
  return (
    <Dialog title={question} onClose={onClose}>
      <p>{effect}</p>
      <p class="aside">
        It will be recorded by {session.answer?.by}. What is recorded can be corrected later, but never erased.
      </p>
      {complaint && <Alert>{complaint}</Alert>}
      <div class="actions" aria-busy={busy}>
        <Button text="Cancel" disabled={busy} onClick={onClose} />
        <Button look="primary" text={action} disabled={busy || !write} onClick={confirm} />
      </div>
    </Dialog>
  );
}

interface WriteProps<T> extends Confirming<T>, Refusal {
  readonly dryRun: DryRun<T>;
  /** Fields that the write has and its dry run lacks, or false while it must wait. */
  readonly more?: object | false;
  /** Says why there is nothing to write, if there is not. */
  readonly unchanged?: string | false;
  /** What the dry run shows. */
  readonly children: (answer: T) => ComponentChildren;
}

/** The button waits until each kind of probable mistake is ticked. A tick lapses when those mistakes change. */
function Accepting<T extends object>({ dryRun, more = {}, ...confirming }: WriteProps<T>): VNode {
  const [ticked, setTicked] = useState<Record<string, boolean>>({});
  const [isOpen, setIsOpen] = useState(false);
  const { warnings = [] } = dryRun.answer as { warnings?: FilingWarning[] };
  const mistakes = warnings.filter(({ accepted }) => accepted === false);
  const codes = [...new Set(mistakes.map(({ code }) => code))];
  const key = (code: string): string => mistakes.flatMap((it) => (it.code === code ? it.message : [])).join('\n');
  const isReady = more && !dryRun.busy && codes.every((code) => ticked[key(code)]);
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
      <Button look="primary" text={`${confirming.action}…`} disabled={!write} onClick={open} />
      {isOpen && <Confirmation {...confirming} write={write} onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** The only way in which the page writes: a dry run, a button, and a question before anything is sent. */
export function Write<T extends object>(props: WriteProps<T>): VNode {
  const { dryRun, labels, where = () => undefined, unchanged, children } = props;
  const session = useSession();
  useLayoutEffect(() => receipt.set(undefined), []);
  const checked = (
    <Answered asked={dryRun} {...{ labels, where }}>
      {(answer) => (unchanged ? <p>{unchanged}</p> : [children(answer), <Accepting {...props} />])}
    </Answered>
  );
  const barred = session.answer?.readOnly
    ? 'It cannot be checked or recorded on a read-only server.'
    : [<SignInButton look="link" />, ' to check and record this.'];
  return (
    <Card title="Dry run" note="Nothing is recorded until you confirm it">
      <Answered asked={session} steady>
        {({ by }) => (by === null ? <div class="hindsight">{barred}</div> : checked)}
      </Answered>
    </Card>
  );
}
