import watch, { WatchQuestion } from '../../../features/log/watch';
import { writeToStream } from '../../../platform/output';
import { LIMITS } from '../limits';
import { toProblem } from '../problem';
import { streamed } from '../reply';
import { type StreamRoute, TEXT, withCharset } from './stream';

const TYPE = 'text/event-stream';
const HEADERS = { 'content-type': withCharset(TYPE), 'cache-control': 'no-store', 'x-accel-buffering': 'no' };
const COMMENT = ':\n\n';

export const FEED: StreamRoute<WatchQuestion> = {
  query: WatchQuestion,
  kind: 'feed',
  description:
    "Server-sent events. The data of each is a Step, and its id is the step's position. Last-Event-ID resumes.",
  gives: () => ({ [TYPE]: TEXT }),
  async send(question, ledger, names, closed) {
    const { steps, position, stop } = await watch.run(question, ledger, names);
    return streamed({ ...HEADERS, 'ratebook-position': String(position) }, closed, async (out) => {
      out.once('close', stop);
      const write = (text: string): Promise<void> => writeToStream(out, Buffer.from(text));
      // A comment keeps proxies, and this server's own limit on silence, from dropping the connection.
      const beat = setInterval(() => out.write(COMMENT), LIMITS.feedBeatMs);
      try {
        // Without an id, a client that is cut off before its first step would come back at a later position.
        await write(question.after === undefined ? `id: ${position}\n\n` : COMMENT);
        for await (const step of steps) await write(`id: ${step.position}\ndata: ${JSON.stringify(step)}\n\n`);
      } catch (error) {
        out.write(`event: problem\ndata: ${JSON.stringify(toProblem(error, names))}\n\n`);
      } finally {
        clearInterval(beat);
      }
    });
  },
};
