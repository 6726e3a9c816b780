import { Controller, Get, Post, type Type, UseGuards, UseInterceptors } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { CacheInterceptor } from './cache.interceptor';
import { Dispatcher } from './dispatcher';
import { InputPipe } from './input/input.pipe';
import { PagingInterceptor } from './paging.interceptor';
import type { Reply } from './reply';
import { Caller, Closed, Input, type OnClose, type User } from './request';
import type { Route } from './route';
import { TokenGuard } from './token.guard';

/** A controller for one route of an operation. */
export function createController(route: Route): Type {
  @Controller()
  @UseGuards(TokenGuard)
  @UseInterceptors(CacheInterceptor, ...(route.operation.paged ? [PagingInterceptor] : []))
  class OperationController {
    constructor(private readonly dispatcher: Dispatcher) {}

    @((route.method === 'GET' ? Get : Post)(route.path))
    @RouteConfig({ route })
    handle(
      @Input(InputPipe) input: Record<string, unknown>,
      @Caller() { approvedOnly }: User,
      @Closed() onClose: OnClose,
    ): Promise<Reply> {
      return this.dispatcher.answer({ route, input, approvedOnly }, onClose);
    }
  }
  return OperationController;
}
