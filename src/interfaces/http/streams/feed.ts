import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';
import { badField, quoted, RatebookError } from '../../../../events/values/error';
import watch, { type Feed, WatchQuestion } from '../../../features/log/watch';
import { Ledger } from '../../../platform/ledger/ledger';
import { LIMITS } from '../limits';
import { problemOf } from '../problem';
import { begin, type Stream, TEXT } from './stream';

const TYPE = 'text/event-stream';

const open = new WeakMap<Ledger, number>();

/** A client that reconnects repeats its first URL, so this comes before `after`. */
function lastEventId({ request }: FastifyReply): number | undefined {
  const id = String(request.headers['last-event-id'] ?? '');
  if (/^\d{0,15}$/.test(id)) return id === '' ? undefined : Number(id);
  throw badField('Last-Event-ID', `Last-Event-ID is ${quoted(id)}, and must be the position of a step.`);
}

/** The next step is asked for only once the caller has taken the last. */
async function sendSteps({ steps, stopped }: Feed, response: ServerResponse): Promise<void> {
  // A comment keeps proxies, and this server's own limit on silence, from dropping the connection.
  const beat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), LIMITS.feedBeatMs);
  try {
    for await (const step of steps) {
      if (response.write(`id: ${step.position}\ndata: ${JSON.stringify(step)}\n\n`)) continue;
      await once(response, 'drain', { signal: stopped }).catch(() => undefined);
    }
  } finally {
    clearInterval(beat);
  }
}

export const FEED: Stream<WatchQuestion> = {
  query: WatchQuestion,
  description:
    "Server-sent events. The data of each is a Step, and its id is the step's position. Last-Event-ID resumes.",
  gives: () => ({ [TYPE]: TEXT }),
  async send(question, reply, ledger, names) {
    const after = lastEventId(reply) ?? question.after;
    const feed = await watch.run({ ...question, after }, ledger, names);
    const tally = (change: number): void => void open.set(ledger, (open.get(ledger) ?? 0) + change);
    if (open.get(ledger) === LIMITS.feedsAtOnce) {
      feed.stop();
      throw new RatebookError('busy', `${LIMITS.feedsAtOnce} feeds are open, which is the limit. Try again.`);
    }
    reply.headers({ 'cache-control': 'no-store', 'x-accel-buffering': 'no', 'ratebook-position': feed.position });
    const response = begin(reply, `${TYPE}; charset=utf-8`).once('close', feed.stop);
    if (response.destroyed || reply.request.method === 'HEAD') feed.stop();
    // Without an id, a client that is cut off before its first step would come back at a later position.
    if (after === undefined) response.write(`id: ${feed.position}\n\n`);
    else response.flushHeaders();
    tally(1);
    try {
      await sendSteps(feed, response);
    } catch (error) {
      response.write(`event: problem\ndata: ${JSON.stringify(problemOf(error, names))}\n\n`);
    } finally {
      tally(-1);
      // A reader that has stalled must not hold up a shutdown. It resumes from the last step that it has whole.
      if (response.writableNeedDrain) response.destroy();
      else response.end();
    }
  },
};
