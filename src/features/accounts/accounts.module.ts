import { Module } from '@nestjs/common';
import { digestPostings } from '../../../projections/accounts/digest';
import { Postings } from '../../../projections/accounts/postings';
import type { Projection } from '../../../projections/projection';
import { RatebookProjection } from '../../platform/ledger/projections';

@RatebookProjection()
class PostingsProjection implements Projection {
  readonly fold = Postings;
  readonly rank = 10;
  readonly digest = digestPostings;
}

@Module({ providers: [PostingsProjection] })
export class AccountsModule {}
