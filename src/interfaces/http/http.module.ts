import { type DynamicModule, Module } from '@nestjs/common';
import { RatebookModule } from '../../ratebook.module';
import { controllerOf } from './operations.controller';
import { PageController } from './page.controller';
import { type Route, ROUTES } from './route';
import { ServiceController } from './service.controller';
import { type ServerSettings, SETTINGS } from './settings';

@Module({ controllers: [ServiceController, PageController] })
export class HttpModule {
  static forRoot(settings: ServerSettings, routes: readonly Route[]): DynamicModule {
    return {
      module: HttpModule,
      imports: [RatebookModule.forRoot(settings)],
      controllers: routes.map(controllerOf),
      providers: [
        { provide: SETTINGS, useValue: settings },
        { provide: ROUTES, useValue: routes },
      ],
    };
  }
}
