import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { PassThrough } from 'node:stream';
import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { badField, RatebookError } from '../../../events/values/error';
import { GivenFile } from '../../platform/given-file';
import { Ledger } from '../../platform/ledger/ledger';
import { withTemporaryFile } from '../../platform/temporary-file';
import { isForm, receive } from './input/body';
import { readFormFiles } from './input/input.pipe';
import { LIMITS } from './limits';
import { type Job, perform } from './perform';
import { ProblemFilter } from './problem.filter';
import { Reply } from './reply';
import type { OnClose } from './request';
import { type ServerSettings, SETTINGS } from './settings';
import { Output } from './streams/stream';
import { SlowThread } from './thread/slow-thread';

/**
 * A larger input goes to the slow thread even on a quick route, since a bill's input may hold years of temperatures.
 */
const QUICK_CHARACTERS = 32 * 1024;

function isQuick({ route, input }: Job): boolean {
  return route.isQuick && (route.method === 'GET' || JSON.stringify(input).length <= QUICK_CHARACTERS);
}

/** Gives each job to a thread, within the limits on how many run at once, and makes a stream of what it writes. */
@Injectable()
export class Dispatcher implements OnModuleDestroy {
  private readonly running = { feed: new Set<Output>(), upload: new Set<Output>() };

  constructor(
    private readonly ledger: Ledger,
    private readonly thread: SlowThread,
    private readonly problems: ProblemFilter,
    @Inject(SETTINGS) private readonly settings: ServerSettings,
  ) {}

  /** Until the first bytes are written, a refusal can still be a problem document. */
  answer(job: Job, onClose: OnClose): Promise<Reply> {
    return new Promise((resolve, reject) => {
      let body: PassThrough | undefined;
      const begin = (): PassThrough => {
        body = new PassThrough({ highWaterMark: 1 }).on('error', () => undefined);
        resolve(new Reply(body, out.headers));
        return body;
      };
      const out = new Output((bytes, done) => (body ?? begin()).write(bytes, done));
      onClose(() => out.close());
      const fail = (error: Error): void => {
        reject(error);
        if (!body) return;
        // Once rows have gone out, only a broken transfer can tell the caller that they are not all.
        this.problems.noteFault(error);
        body.destroy(error);
      };
      this.withinLimits(job, out).then((reply) => (reply ? resolve(reply) : (body ?? begin()).end()), fail);
    });
  }

  /** Closes the feeds, which never end by themselves. */
  onModuleDestroy(): void {
    for (const feed of this.running.feed) feed.close();
  }

  private async withinLimits(job: Job, out: Output): Promise<Reply | undefined> {
    const kind = job.route.stream?.kind;
    if (kind === undefined) return this.run(job, out);
    const running = this.running[kind];
    const [most, what] =
      kind === 'feed' ? [LIMITS.feedsAtOnce, 'feeds are open'] : [LIMITS.rebillsAtOnce, 'files are being billed'];
    if (running.size >= most) throw new RatebookError('busy', `${most} ${what}, which is the limit. Try again.`);
    running.add(out);
    return (kind === 'feed' ? this.run(job, out) : this.runOnUpload(job, out)).finally(() => running.delete(out));
  }

  /** Most clients read nothing until they have sent everything, so the upload waits in a file until it is whole. */
  private async runOnUpload(job: Job, out: Output): Promise<Reply | undefined> {
    const request = job.input.file as IncomingMessage;
    if (isForm(request)) {
      const files = await readFormFiles(job.route, request);
      if (!files.file) throw badField('file', 'The form needs a part named file.');
      return this.run({ ...job, input: { ...job.input, ...files } }, out);
    }
    return withTemporaryFile('upload', async (path) => {
      const file = await open(path, 'wx');
      const keep = (chunk: Buffer): void => appendFileSync(file.fd, chunk);
      await receive(request, LIMITS.usageBytes, keep).finally(() => file.close());
      return this.run({ ...job, input: { ...job.input, file: new GivenFile(path, 'body') } }, out);
    });
  }

  private run(job: Job, out: Output): Promise<Reply | undefined> {
    return this.settings.oneThread || isQuick(job) ? perform(job, this.ledger, out) : this.thread.perform(job, out);
  }
}
