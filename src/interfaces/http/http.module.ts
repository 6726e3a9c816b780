import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR } from '@nestjs/core';
import { wiring } from '../../ratebook.module';
import { Dispatcher } from './dispatcher';
import { OpenLists } from './open-lists';
import { createController } from './operations.controller';
import { PageController } from './page.controller';
import { ProblemFilter } from './problem.filter';
import { ReplyInterceptor } from './reply';
import { type Route, ROUTES } from './route';
import { ServiceController } from './service.controller';
import { type ServerSettings, SETTINGS } from './settings';
import { SlowThread } from './thread/slow-thread';

@Module({
  controllers: [ServiceController, PageController],
  providers: [
    ...[Dispatcher, OpenLists, SlowThread, ProblemFilter],
    { provide: APP_FILTER, useExisting: ProblemFilter },
    { provide: APP_INTERCEPTOR, useClass: ReplyInterceptor },
  ],
})
export class HttpModule {
  static forRoot(settings: ServerSettings, routes: readonly Route[]): DynamicModule {
    return {
      module: HttpModule,
      imports: [wiring({ useFactory: () => settings })],
      controllers: routes.map(createController),
      providers: [
        { provide: SETTINGS, useValue: settings },
        { provide: ROUTES, useValue: routes },
      ],
    };
  }
}
