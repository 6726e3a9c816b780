import { Module } from '@nestjs/common';
import { digestAttachments } from '../../../projections/documents/digest';
import { Attachments } from '../../../projections/documents/attachments';
import type { Projection } from '../../../projections/projection';
import { RatebookProjection } from '../../platform/ledger/projections';

@RatebookProjection()
class AttachmentsProjection implements Projection {
  readonly fold = Attachments;
  readonly rank = 20;
  readonly digest = digestAttachments;
}

@Module({ providers: [AttachmentsProjection] })
export class DocumentsModule {}
