import { Module } from '@nestjs/common';
import { CATALOG } from '../../../projections/catalog/projection';
import { TIMELINE } from '../../../projections/timeline/projection';
import { provideProjection } from '../../platform/ledger/projections';

@Module({ providers: [provideProjection(TIMELINE), provideProjection(CATALOG)] })
export class RatesModule {}
