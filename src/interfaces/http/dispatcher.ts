import { addAbortListener } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { RatebookError } from '../../../events/values/error';
import { Ledger } from '../../platform/ledger/ledger';
import { readUpload } from './input/files';
import { LIMITS } from './limits';
import { OpenLists } from './open-lists';
import { answer, type Job, perform } from './perform';
import { ProblemFilter } from './problem.filter';
import type { Reply } from './reply';
import { ServerSettings } from './settings';
import { SlowThread } from './thread/slow-thread';

/**
 * A larger input goes to the slow thread even on a quick route, since a bill's input may hold years of temperatures.
 */
const QUICK_CHARACTERS = 32 * 1024;

function isQuick({ route, input }: Job): boolean {
  return route.isQuick && (route.method === 'GET' || JSON.stringify(input).length <= QUICK_CHARACTERS);
}

/** Gives each job to a thread, within the limits on how many run at once. */
@Injectable()
export class Dispatcher {
  private readonly running = { feed: 0, upload: 0 };

  constructor(
    private readonly ledger: Ledger,
    private readonly lists: OpenLists,
    private readonly thread: SlowThread,
    private readonly problems: ProblemFilter,
    private readonly settings: ServerSettings,
  ) {}

  async answer(job: Job, whenClosed: () => AbortSignal): Promise<Reply> {
    const reply = await (isQuick(job) ? this.runQuick(job) : this.runSlow(job, whenClosed()));
    if (reply.body instanceof Readable) reply.body.on('error', (error) => this.problems.noteFault(error));
    return reply;
  }

  /** Under load, requests are read together, worked out together and sent together, which takes less time. */
  private async runQuick(job: Job): Promise<Reply> {
    await nextTurn();
    const reply = await this.lists.page(job, () => answer(job, this.ledger));
    await nextTurn();
    return reply;
  }

  private async runSlow(job: Job, closed: AbortSignal): Promise<Reply> {
    const { route, input } = job;
    const kind = route.stream?.kind;
    if (kind !== undefined) this.takePlace(kind, closed);
    if (kind === 'upload') Object.assign(input, await readUpload(route, input.file as IncomingMessage, closed));
    if (!this.settings.oneThread) return this.thread.perform(job, closed);
    return this.lists.page(job, () => perform(job, this.ledger, closed));
  }

  private takePlace(kind: 'feed' | 'upload', closed: AbortSignal): void {
    const [most, what] =
      kind === 'feed' ? [LIMITS.feedsAtOnce, 'feeds are open'] : [LIMITS.rebillsAtOnce, 'files are being billed'];
    if (this.running[kind] >= most) throw new RatebookError('busy', `${most} ${what}, which is the limit. Try again.`);
    this.running[kind] += 1;
    addAbortListener(closed, () => (this.running[kind] -= 1));
  }
}
