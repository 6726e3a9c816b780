import { Module } from '@nestjs/common';
import { CustodyService } from './custody.service';
import { FilingsService } from './filings.service';
import { LogService } from './log.service';

const services = [CustodyService, FilingsService, LogService];

@Module({ providers: services, exports: services })
export class RecordModule {}
