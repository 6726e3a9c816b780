import { Module } from '@nestjs/common';
import { digestRegister } from '../../../projections/register/digest';
import { FilingRegister } from '../../../projections/register/filing-register';
import type { Projection } from '../../../projections/projection';
import { RatebookProjection } from '../../platform/ledger/projections';

@RatebookProjection()
class RegisterProjection implements Projection {
  readonly fold = FilingRegister;
  readonly rank = 1;
  readonly digest = digestRegister;
}

@Module({ providers: [RegisterProjection] })
export class FilingsModule {}
