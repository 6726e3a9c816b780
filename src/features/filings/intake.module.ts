import { Module } from '@nestjs/common';
import { IntakeService } from './intake.service';

const services = [IntakeService];

@Module({ providers: services, exports: services })
export class IntakeModule {}
