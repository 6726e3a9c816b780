import { Module } from '@nestjs/common';
import { MddvService } from './mddv.service';

const services = [MddvService];

@Module({ providers: services, exports: services })
export class MddvModule {}
