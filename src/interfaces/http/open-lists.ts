import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { GivenFile } from '../../platform/given-file';
import { Ledger } from '../../platform/ledger/ledger';
import { LIMITS } from './limits';
import type { Job } from './perform';
import type { Reply } from './reply';

const byContent = (_: string, value: unknown): unknown =>
  value instanceof GivenFile ? [value.name, hash('sha256', value.source as Uint8Array)] : value;

/** The lists that callers are reading a page at a time. Each is worked out once, and `after` is a cursor into it. */
@Injectable()
export class OpenLists {
  private readonly lists = new LRUCache<string, Reply>({
    maxSize: LIMITS.openItems,
    ttl: LIMITS.openListMs,
    ttlAutopurge: true,
    updateAgeOnGet: true,
  });

  constructor(private readonly ledger: Ledger) {}

  async read(job: Job, workOut: () => Promise<Reply>): Promise<Reply> {
    const { paged, readsStore } = job.route.operation;
    if (paged === undefined || readsStore || job.input.format !== undefined) return workOut();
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
