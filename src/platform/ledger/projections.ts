import { Injectable, type Provider } from '@nestjs/common';
import { Folds } from '../../../projections/folds';
import type { Projection } from '../../../projections/projection';

/** The projections that the features have registered. Catch-up, replay, the digest and what-ifs all use these. */
@Injectable()
export class Projections {
  readonly all: Projection[] = [];

  newFolds(): Folds {
    return new Folds(this.all.map(({ fold }) => fold));
  }
}

/** For the `providers` of a feature's module. */
export function provideProjection(projection: Projection): Provider {
  return {
    provide: projection.fold,
    inject: [Projections],
    useFactory({ all }: Projections): Projection {
      all.push(projection);
      return projection;
    },
  };
}
