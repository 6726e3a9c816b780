import { type ArgumentsHost, Catch, type ExceptionFilter, Inject } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RatebookError } from '../../../events/values/error';
import { sendProblem, toProblem } from './problem';
import type { Route } from './route';
import { type ServerSettings, SETTINGS } from './settings';

const REPEAT_AFTER_MS = 60_000;

@Catch()
export class ProblemFilter implements ExceptionFilter {
  private last = { cause: '', time: 0 };

  constructor(@Inject(SETTINGS) private readonly settings: ServerSettings) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { route } = reply.request.routeOptions.config as { route?: Route };
    this.noteFault(error);
    sendProblem(reply, toProblem(error, route?.names));
  }

  /** An outage fails every probe alike, and is worth one line a minute. */
  noteFault(error: unknown): void {
    const cause = error instanceof RatebookError ? error.message : ((error as Error).stack ?? String(error));
    const time = performance.now();
    if (toProblem(error).status < 500 || (cause === this.last.cause && time - this.last.time < REPEAT_AFTER_MS)) return;
    this.last = { cause, time };
    this.settings.report(cause);
  }
}
