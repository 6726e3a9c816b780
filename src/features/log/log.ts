import { breakInChain, headAfter, type StoredEvent } from '../../../events/log/chain';
import { BrokenChain, type Commit } from '../../../events/log/commit';
import { eventFiling, knownFrom, summarizeEvent } from '../../../events/log/event-table';
import { upcast } from '../../../events/log/upcast';
import { FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { named, shownAs } from '../../../events/values/forms/inputs';
import { count } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { answerHeading } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { logReport, type Log, type LoggedEvent } from './report';

export class LogQuestion extends Question {
  @Optional(named('id'), 'Only the events of this filing, its corrections and its decisions.') readonly filing?: string;
  @Optional(shownAs('position', count(0)), 'Only the events past this position.') readonly after?: number;
  @Optional(count(1), 'At most this many.') readonly limit?: number;
}

function describe(stored: StoredEvent, { first }: Commit): LoggedEvent {
  const { revision, type, version, recordedAt, hash, data } = stored;
  const [filing, summary] = [eventFiling(first) ?? '', summarizeEvent(upcast(stored))];
  return {
    position: revision + 1,
    type,
    version,
    filing,
    recordedAt,
    by: first.by ?? null,
    hash,
    summary,
    data: JSON.parse(data) as unknown,
  } as LoggedEvent;
}

export default operation({
  summary: "A book's events, in the order of recording",
  input: LogQuestion,
  examples: ['log --filing 20-20'],
  report: logReport,
  routes: ['GET events'],
  paged: 'events',
  readsStore: true,
  async run(question, { books, log }): Promise<Log> {
    const { after = 0, limit = Infinity, filing } = question;
    const tariff = await books.tariff(question);
    const { book } = tariff;
    const { position: end, knownOn = LAST_DAY } = tariff.view;
    const wanted = ({ first }: Commit): boolean =>
      (filing === undefined || filing === eventFiling(first)) && (knownFrom(first) ?? FIRST_DAY) <= knownOn;

    const events: LoggedEvent[] = [];
    const page = (next: number | null): Log => ({ ...answerHeading(tariff), events, next });
    // Reading starts where a commit does, so that each event shown is checked against the chain.
    let head = book.headAt(Math.min(after, end));
    const commits = book.commits();
    let index = commits.findIndex((commit) => commit.head.position > head.position);
    if (head.position === end) return page(null);
    for await (const stored of log.read(book.id, head.position)) {
      for (const event of stored) {
        const why = breakInChain(book.id, head, event);
        if (why !== undefined) throw new BrokenChain(book.id, head.position + 1, why, 0);
        head = headAfter(event);
        const commit = commits[index] as Commit;
        if (head.position === commit.head.position) index += 1;
        if (head.position > after && wanted(commit)) {
          if (events.length === limit) return page(events.at(-1)?.position ?? null);
          events.push(describe(event, commit));
        }
        if (head.position === end) return page(null);
      }
    }
    throw new BrokenChain(book.id, head.position + 1, 'it is missing', 0);
  },
});
