import { Module } from '@nestjs/common';
import { POSTINGS } from '../../../projections/accounts/projection';
import { provideProjection } from '../../platform/ledger/projections';

@Module({ providers: [provideProjection(POSTINGS)] })
export class AccountsModule {}
