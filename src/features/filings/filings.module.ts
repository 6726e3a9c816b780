import { Module } from '@nestjs/common';
import { REGISTER } from '../../../projections/register/projection';
import { provideProjection } from '../../platform/ledger/projections';

@Module({ providers: [provideProjection(REGISTER)] })
export class FilingsModule {}
