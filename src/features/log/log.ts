import type { StoredEvent } from '../../../events/log/chain';
import { CommitReader } from '../../../events/log/commit';
import { eventFiling, knownFrom } from '../../../events/log/event-table';
import { describeEvents, type RatebookEvent } from '../../../events/log/ratebook-event';
import { FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { named, shownAs } from '../../../events/values/forms/inputs';
import { count } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { answerHeading } from '../../../projections/answer';
import { operation } from '../../platform/operations/operation';
import { Question } from '../../platform/operations/question';
import { logReport, type Log, type LoggedEvent } from './report';
import { readCommits } from './stored-book';

export class LogQuestion extends Question {
  @Optional(named('id'), 'Only the events of this filing, its corrections and its decisions.') readonly filing?: string;
  @Optional(shownAs('position', count(0)), 'Only the events past this position.') readonly after?: number;
  @Optional(count(1), 'At most this many.') readonly limit?: number;
}

function asLogged(event: RatebookEvent, { version, hash, data }: StoredEvent): LoggedEvent {
  const { position, type, filing, recordedAt, by, summary } = event;
  return { position, type, version, filing, recordedAt, by, hash, summary, data: JSON.parse(data) as never };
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
    // Reading starts where a commit does, so that each event shown is checked against the chain.
    const reader = new CommitReader(book.id, book.headAt(Math.min(after, end)));
    const events: LoggedEvent[] = [];
    const page = (next: number | null): Log => ({ ...answerHeading(tariff), events, next });
    for await (const [commit, stored] of readCommits(reader, log.read(book.id, reader.head.position), end)) {
      if (filing !== undefined && filing !== eventFiling(commit.first)) continue;
      if ((knownFrom(commit.first) ?? FIRST_DAY) > knownOn) continue;
      for (const [at, event] of describeEvents(commit).entries()) {
        if (event.position <= after) continue;
        if (events.length === limit) return page(events.at(-1)?.position ?? null);
        events.push(asLogged(event, stored[at] as StoredEvent));
      }
    }
    if (reader.head.position < end) throw reader.broken('it is missing');
    return page(null);
  },
});
