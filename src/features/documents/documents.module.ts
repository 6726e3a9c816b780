import { Module } from '@nestjs/common';
import { ATTACHMENTS } from '../../../projections/documents/projection';
import { provideProjection } from '../../platform/ledger/projections';

@Module({ providers: [provideProjection(ATTACHMENTS)] })
export class DocumentsModule {}
