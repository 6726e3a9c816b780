import { type ArgumentsHost, Catch, type ExceptionFilter, Logger } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { RatebookError } from '../../../events/values/error';
import { PROBLEM_TYPE, toProblem } from '../http/problem';

/** Answers a refusal as ratebook's own API does, on Express or Fastify: a problem document with its status. */
@Catch(RatebookError)
export class RatebookExceptionFilter implements ExceptionFilter {
  constructor(private readonly adapters: HttpAdapterHost) {}

  catch(error: RatebookError, host: ArgumentsHost): void {
    if (host.getType() !== 'http') throw error;
    const { httpAdapter } = this.adapters;
    const [response, problem] = [host.switchToHttp().getResponse<unknown>(), toProblem(error)];
    if (problem.status >= 500) new Logger('Ratebook').error(error.message);
    if (httpAdapter.isHeadersSent(response)) return void httpAdapter.end(response);
    httpAdapter.setHeader(response, 'content-type', PROBLEM_TYPE);
    httpAdapter.reply(response, JSON.stringify(problem), problem.status);
  }
}
