import { Module } from '@nestjs/common';
import { digestCatalog } from '../../../projections/catalog/digest';
import { Catalog } from '../../../projections/catalog/catalog';
import { digestTimeline } from '../../../projections/timeline/digest';
import { Timeline } from '../../../projections/timeline/timeline';
import type { Projection } from '../../../projections/projection';
import { RatebookProjection } from '../../platform/ledger/projections';

@RatebookProjection()
class CatalogProjection implements Projection {
  readonly fold = Catalog;
  readonly rank = 3;
  readonly digest = digestCatalog;
}

@RatebookProjection()
class TimelineProjection implements Projection {
  readonly fold = Timeline;
  readonly rank = 2;
  readonly digest = digestTimeline;
}

@Module({ providers: [CatalogProjection, TimelineProjection] })
export class RatesModule {}
