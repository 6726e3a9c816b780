import { Controller, Get, Post, type Type, UseGuards, UseInterceptors } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { CacheInterceptor } from './cache.interceptor';
import { Dispatcher } from './dispatcher';
import { InputPipe } from './input/input.pipe';
import { OpenLists } from './open-lists';
import { PagingInterceptor } from './paging.interceptor';
import type { Job } from './perform';
import type { Reply } from './reply';
import { Closed, Input, type OnClose } from './request';
import type { Route } from './route';
import { TokenGuard } from './token.guard';

/** A controller for one route of an operation. */
export function createController(route: Route): Type {
  @Controller()
  @UseGuards(TokenGuard)
  @UseInterceptors(
    ...(route.method === 'GET' ? [CacheInterceptor] : []),
    ...(route.operation.paged ? [PagingInterceptor] : []),
  )
  class OperationController {
    constructor(
      private readonly dispatcher: Dispatcher,
      private readonly lists: OpenLists,
    ) {}

    @((route.method === 'GET' ? Get : Post)(route.path))
    @RouteConfig({ route })
    handle(@Input(InputPipe) job: Job, @Closed() onClose: OnClose): Promise<Reply> {
      return this.lists.read(job, () => this.dispatcher.answer(job, onClose));
    }
  }
  return OperationController;
}
