import { Injectable } from '@nestjs/common';
import type { Commit } from '../../../events/log/commit';
import { Catalog } from '../../../projections/catalog/catalog';
import { FilingRegister } from '../../../projections/register/filing-register';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { Timeline } from '../../../projections/timeline/timeline';

/** Keeps one read model for each book. The fold itself is pure, and lives in `projections/`. */
export abstract class Projection<Model extends { apply(commit: Commit): void }> {
  private readonly models = new Map<string, Model>();

  protected abstract empty(): Model;

  of(book: string): Model {
    return entryOf(this.models, book, () => this.empty());
  }

  discard(book: string): void {
    this.models.delete(book);
  }
}

@Injectable()
export class FilingsProjection extends Projection<FilingRegister> {
  protected empty(): FilingRegister {
    return new FilingRegister();
  }
}

@Injectable()
export class TimelineProjection extends Projection<Timeline> {
  protected empty(): Timeline {
    return new Timeline();
  }
}

@Injectable()
export class CatalogProjection extends Projection<Catalog> {
  protected empty(): Catalog {
    return new Catalog();
  }
}
