import { Controller, Get, HttpCode, Post, Res, type Type, UseGuards } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Ledger } from '../../platform/ledger/ledger';
import { readRequest } from './input/read-request';
import { LIMITS } from './limits';
import { pageOf } from './paging';
import type { Route } from './route';
import { STREAMS } from './streams';
import { TokenGuard } from './token.guard';

async function answer(route: Route, reply: FastifyReply, ledger: Ledger): Promise<void> {
  const { name, operation, names } = route;
  const input = await readRequest(route, reply.request);
  const stream = STREAMS[name];
  if (stream) return stream.send(input, reply, ledger, names);
  const { paged } = operation;
  const whole = (await operation.run(paged ? { limit: LIMITS.pageLength, ...input } : input, ledger, names)) as Record<
    string,
    unknown
  >;
  void reply.code(operation.wrote?.(whole) ? 201 : 200).send(paged ? pageOf(whole, paged, input, reply) : whole);
}

/** A controller for one route of an operation. */
export function controllerOf(route: Route): Type {
  const { method, path, operation, names } = route;

  @Controller()
  @UseGuards(...(operation.wrote ? [TokenGuard] : []))
  class OperationController {
    constructor(private readonly ledger: Ledger) {}

    @((method === 'GET' ? Get : Post)(path))
    @HttpCode(200)
    @RouteConfig({ names, readsStore: operation.readsStore })
    handle(@Res() reply: FastifyReply): Promise<void> {
      return answer(route, reply, this.ledger);
    }
  }
  return OperationController;
}
