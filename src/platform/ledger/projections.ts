import { Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { Folds } from '../../../projections/folds';
import type { Projection } from '../../../projections/projection';

/** Marks a provider as a projection, in any module of the application. */
export const RatebookProjection = DiscoveryService.createDecorator();

/** The projections that the application provides. Catch-up, replay, the digest and what-ifs all use these. */
@Injectable()
export class Projections {
  constructor(private readonly discovery: DiscoveryService) {}

  get all(): Projection[] {
    const providers = this.discovery.getProviders({ metadataKey: RatebookProjection.KEY });
    return providers.map(({ instance }) => instance as Projection);
  }

  newFolds(): Folds {
    return new Folds(this.all.map(({ fold }) => fold));
  }
}
