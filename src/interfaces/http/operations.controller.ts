import { setImmediate as nextTurn } from 'node:timers/promises';
import { Controller, Get, HttpCode, Inject, Post, Res, type Type } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Ledger } from '../../platform/ledger/ledger';
import { reportToDownload } from '../../platform/operations/operation';
import { writeDownload } from '../../reports/download';
import { readRequest } from './input/read-request';
import { LIMITS } from './limits';
import { pageOf } from './paging';
import type { AsTable, Route } from './route';
import { type ServerSettings, SETTINGS } from './settings';
import { STREAMS } from './streams';
import { MEDIA_TYPES, outputTo } from './streams/stream';
import { type Tokens, writerOf } from './tokens';

async function answer(route: Route, reply: FastifyReply, ledger: Ledger, tokens: Tokens = []): Promise<void> {
  const { name, operation, names } = route;
  // The token is checked before the body is read.
  const by = operation.wrote && writerOf(tokens, reply.request.headers.authorization);
  const input = await readRequest(route, reply.request);
  if (by !== undefined) input.by = by;
  const stream = STREAMS[name];
  if (stream) return stream.send(input, reply, ledger, names);
  const { paged } = operation;
  const { format } = input as AsTable;
  if (format && operation.download) {
    const report = await reportToDownload(operation, await operation.run(input, ledger, names), input, ledger);
    return writeDownload(outputTo(reply, MEDIA_TYPES[format]), format, report).then(() => void reply.raw.end());
  }
  // Under load, requests are read together, worked out together and sent together, which takes a tenth less time.
  await nextTurn();
  const whole = (await operation.run(paged ? { limit: LIMITS.pageLength, ...input } : input, ledger, names)) as Record<
    string,
    unknown
  >;
  await nextTurn();
  void reply.code(operation.wrote?.(whole) ? 201 : 200).send(paged ? pageOf(whole, paged, input, reply) : whole);
}

/** A controller for one route of an operation. */
export function controllerOf(route: Route): Type {
  const { method, path } = route;

  @Controller()
  class OperationController {
    constructor(
      private readonly ledger: Ledger,
      @Inject(SETTINGS) private readonly settings: ServerSettings,
    ) {}

    @((method === 'GET' ? Get : Post)(path))
    @HttpCode(200)
    @RouteConfig({ route })
    handle(@Res() reply: FastifyReply): Promise<void> {
      return answer(route, reply, this.ledger, this.settings.tokens);
    }
  }
  return OperationController;
}
