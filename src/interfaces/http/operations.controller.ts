import { Controller, Get, Post, type Type, UseGuards, UseInterceptors } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { Dispatcher } from './dispatcher';
import { InputPipe } from './input/input.pipe';
import { PagingInterceptor } from './paging.interceptor';
import type { Job } from './perform';
import type { Reply } from './reply';
import { Closed, Input } from './request';
import type { Route } from './route';
import { TokenGuard } from './token.guard';

/** A controller for one route of an operation. */
export function createController(route: Route): Type {
  @Controller()
  @UseGuards(TokenGuard)
  @UseInterceptors(...(route.operation.paged ? [PagingInterceptor] : []))
  class OperationController {
    constructor(private readonly dispatcher: Dispatcher) {}

    @((route.method === 'GET' ? Get : Post)(route.path))
    @RouteConfig({ route })
    handle(@Input(InputPipe) job: Job, @Closed() whenClosed: () => AbortSignal): Promise<Reply> {
      return this.dispatcher.answer(job, whenClosed);
    }
  }
  return OperationController;
}
