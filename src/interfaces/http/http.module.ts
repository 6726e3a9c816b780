import { type DynamicModule, Module } from '@nestjs/common';
import { RatebookModule } from '../../ratebook.module';
import { BillsController } from './controllers/bills.controller';
import { OverviewController } from './controllers/overview.controller';
import { RatesController } from './controllers/rates.controller';
import { RebillController } from './controllers/rebill.controller';
import { RecordController } from './controllers/record.controller';
import { ServiceController } from './controllers/service.controller';
import { WritesController } from './controllers/writes.controller';
import { PageController } from './page.controller';
import { type ServerSettings, SETTINGS } from './settings';

@Module({
  controllers: [
    ServiceController,
    RatesController,
    OverviewController,
    BillsController,
    RebillController,
    RecordController,
    WritesController,
    PageController,
  ],
})
export class HttpModule {
  static forRoot(settings: ServerSettings): DynamicModule {
    return {
      module: HttpModule,
      imports: [RatebookModule.forRoot({ ledger: settings.ledger, create: settings.create })],
      providers: [{ provide: SETTINGS, useValue: settings }],
    };
  }
}
