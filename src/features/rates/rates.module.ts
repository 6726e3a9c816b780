import { Module } from '@nestjs/common';
import { RatesService } from './rates.service';
import { TermsService } from './terms.service';

const services = [RatesService, TermsService];

@Module({ providers: services, exports: services })
export class RatesModule {}
