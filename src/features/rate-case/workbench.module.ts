import { Module } from '@nestjs/common';
import { ModelsService } from './models.service';
import { RateCaseService } from './rate-case.service';

const services = [RateCaseService, ModelsService];

@Module({ providers: services, exports: services })
export class WorkbenchModule {}
