import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Day } from '../../../events/values/calendar';
import { GivenFile } from '../../platform/given-file';
import { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import type { Job } from './perform';
import { Reply } from './reply';
import type { Paging } from './route';

type Page = Record<string, unknown> & { readonly position?: number; readonly on?: Day; readonly next?: number | null };

/** Only a page that has more after it gains `next`, so a short list is left as it is. */
function cutPage(answer: Page, list: string, { after = 0, limit = Infinity }: Paging): Page {
  const [items, next] = [answer[list] as unknown[], after + limit];
  return { ...answer, [list]: items.slice(after, next), ...(next < items.length && { next }) };
}

/** The next page keeps the first one's position and day, so that the pages fit together whatever is recorded meanwhile. */
function nextQuery({ position, on, next }: Page): string {
  return [`after=${String(next)}`, position !== undefined && `at=${position}`, on && `on=${on}`]
    .filter(Boolean)
    .join('&');
}

const byContent = (_: string, value: unknown): unknown =>
  value instanceof GivenFile ? [value.name, hash('sha256', value.source as Uint8Array)] : value;

/**
 * The lists that callers are reading a page at a time. Each is worked out once, and `after` is a cursor into it. A list
 * stays on the thread that worked it out, since passing a long one to another thread costs more than the work.
 */
@Injectable()
export class OpenLists {
  private readonly lists = new LRUCache<string, Reply>({
    maxSize: LIMITS.openItems,
    ttl: LIMITS.openListMs,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  constructor(private readonly ledger: Ledger) {}

  /** Cuts a page from the list that an operation declares as `paged`. A download is never cut. */
  async page(job: Job, workOut: () => Promise<Reply>): Promise<Reply> {
    const { paged, readsStore } = job.route.operation;
    if (paged === undefined || job.input.format !== undefined) return workOut();
    const answer = (await (readsStore ? workOut() : this.whole(job, paged, workOut))).body as Page;
    // An operation that reads a page at a time has made the cut itself.
    const page = 'next' in answer ? answer : cutPage(answer, paged, job.input);
    return new Reply(page, typeof page.next === 'number' ? { next: nextQuery(page) } : {});
  }

  private async whole(job: Job, paged: string, workOut: () => Promise<Reply>): Promise<Reply> {
    const key = this.listKey(job);
    const open = key === undefined ? undefined : this.lists.get(key);
    if (open) return open;
    const reply = await workOut();
    const { length } = Reflect.get(reply.body, paged) as unknown[];
    // The longest list is the one that it would cost most to work out again, so it pushes all the others out.
    if (key !== undefined && length > Number(job.input.limit))
      this.lists.set(key, reply, { size: Math.min(length, LIMITS.openItems) });
    return reply;
  }

  /** The link to a later page spells out the position and the day that the first page took by default. */
  private listKey({ route, input, approvedOnly }: Job): string | undefined {
    const head = typeof input.book === 'string' ? this.ledger.books.liveHead(input.book) : undefined;
    if (!head) return undefined;
    const today = this.ledger.clock.today();
    const { after, limit, at = head.position, on = today, ...rest } = input;
    return JSON.stringify([route.name, approvedOnly, head.hash, today, at, on, rest], byContent);
  }
}
