import { Inject, Injectable } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import { type EventProjection, foldType } from '../../../projections/event-projection';
import { Folds } from '../../../projections/folds';
import type { Projection } from '../../../projections/projection';
import { LEDGER_OPTIONS, type LedgerOptions } from './location';

/** Marks a provider as a projection, in any module of the application. */
export const RatebookProjection = DiscoveryService.createDecorator();

/** The projections that the application provides. Catch-up, replay, the digest and what-ifs all use these. */
@Injectable()
export class Projections {
  constructor(
    private readonly discovery: DiscoveryService,
    @Inject(LEDGER_OPTIONS) private readonly options: LedgerOptions,
  ) {}

  /** The projections that the features provide. The digest covers these. */
  get all(): Projection[] {
    return this.provided().filter((each) => 'fold' in each);
  }

  /** The projections that a program has added through the library. */
  get added(): EventProjection[] {
    return this.provided().filter((each): each is EventProjection => !('fold' in each));
  }

  newFolds(): Folds {
    return new Folds([...this.all.map(({ fold }) => fold), ...this.added.map(foldType)]);
  }

  private provided(): (Projection | EventProjection)[] {
    const providers = this.discovery.getProviders({ metadataKey: RatebookProjection.KEY });
    return [...providers.map(({ instance }) => instance as Projection), ...(this.options.projections ?? [])];
  }
}
