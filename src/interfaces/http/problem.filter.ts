import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { LRUCache } from 'lru-cache';
import { RatebookError } from '../../../events/values/error';
import { sendProblem, toProblem } from './problem';
import type { Route } from './route';
import { ServerSettings } from './settings';

const REPEAT_AFTER_MS = 60_000;

@Catch()
export class ProblemFilter implements ExceptionFilter {
  private readonly reported = new LRUCache<string, true>({ max: 100, ttl: REPEAT_AFTER_MS });

  constructor(private readonly settings: ServerSettings) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { route } = reply.request.routeOptions.config as { route?: Route };
    this.noteFault(error);
    sendProblem(reply, toProblem(error, route?.names));
  }

  /** An outage fails every probe alike, and is worth one line a minute. */
  noteFault(error: unknown): void {
    const cause = error instanceof RatebookError ? error.message : ((error as Error).stack ?? String(error));
    if (toProblem(error).status < 500 || this.reported.has(cause)) return;
    this.reported.set(cause, true);
    this.settings.report(cause);
  }
}
