import { Module } from '@nestjs/common';
import { BillingService } from './billing.service';
import { CreditService } from './credit.service';

const services = [BillingService, CreditService];

@Module({ providers: services, exports: services })
export class BillingModule {}
