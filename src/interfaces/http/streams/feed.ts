import watch, { WatchQuestion } from '../../../features/log/watch';
import { LIMITS } from '../limits';
import { toProblem } from '../problem';
import { type StreamRoute, TEXT, withCharset } from './stream';

const TYPE = 'text/event-stream';
const COMMENT = ':\n\n';

export const FEED: StreamRoute<WatchQuestion> = {
  query: WatchQuestion,
  kind: 'feed',
  description:
    "Server-sent events. The data of each is a Step, and its id is the step's position. Last-Event-ID resumes.",
  gives: () => ({ [TYPE]: TEXT }),
  async send(question, out, ledger, names) {
    const { steps, position, stop } = await watch.run(question, ledger, names);
    out.closed.addEventListener('abort', stop);
    if (out.isClosed) stop();
    Object.assign(out.headers, { 'content-type': withCharset(TYPE), 'ratebook-position': String(position) });
    Object.assign(out.headers, { 'cache-control': 'no-store', 'x-accel-buffering': 'no' });
    // A comment keeps proxies, and this server's own limit on silence, from dropping the connection.
    const beat = setInterval(() => void out.write(COMMENT), LIMITS.feedBeatMs);
    try {
      // Without an id, a client that is cut off before its first step would come back at a later position.
      await out.write(question.after === undefined ? `id: ${position}\n\n` : COMMENT);
      for await (const step of steps) await out.write(`id: ${step.position}\ndata: ${JSON.stringify(step)}\n\n`);
    } catch (error) {
      await out.write(`event: problem\ndata: ${JSON.stringify(toProblem(error, names))}\n\n`);
    } finally {
      clearInterval(beat);
    }
    return undefined;
  },
};
