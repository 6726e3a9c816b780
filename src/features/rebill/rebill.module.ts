import { Module } from '@nestjs/common';
import { RebillService } from './rebill.service';

@Module({ providers: [RebillService], exports: [RebillService] })
export class RebillModule {}
