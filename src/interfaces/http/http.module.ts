import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { wiring } from '../../ratebook.module';
import { Dispatcher } from './dispatcher';
import { OpenLists } from './open-lists';
import { createController } from './operations.controller';
import { PageController } from './page.controller';
import { ProblemFilter } from './problem.filter';
import { type Route, ROUTES } from './route';
import { ServiceController } from './service.controller';
import { ServerSettings } from './settings';
import { SlowThread } from './thread/slow-thread';

@Module({
  controllers: [ServiceController, PageController],
  providers: [Dispatcher, OpenLists, SlowThread, ProblemFilter, { provide: APP_FILTER, useExisting: ProblemFilter }],
})
export class HttpModule {
  static forRoot(settings: ServerSettings, routes: readonly Route[]): DynamicModule {
    return {
      module: HttpModule,
      imports: [wiring({ useFactory: () => settings })],
      controllers: routes.map(createController),
      providers: [
        { provide: ServerSettings, useValue: settings },
        { provide: ROUTES, useValue: routes },
      ],
    };
  }
}
