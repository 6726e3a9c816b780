import type { Commit } from '../events/log/commit';

/** A read model. It only grows, so that one model answers for every position. */
export interface Fold {
  apply(commit: Commit): void;
}

export type FoldType<Model extends Fold = Fold> = new () => Model;

/** A book's commits, and the read models that are made from them. */
export class Folds {
  private readonly models = new Map<FoldType, Fold>();

  /** The `registered` models are kept current from the start. Any other is built when it is first asked for. */
  constructor(
    registered: readonly FoldType[] = [],
    readonly commits: Commit[] = [],
  ) {
    for (const type of registered) this.of(type);
  }

  apply(commit: Commit): void {
    this.commits.push(commit);
    for (const model of this.models.values()) model.apply(commit);
  }

  of<Model extends Fold>(Type: FoldType<Model>): Model {
    let model = this.models.get(Type);
    if (!model) {
      model = new Type();
      for (const commit of this.commits) model.apply(commit);
      this.models.set(Type, model);
    }
    return model as Model;
  }
}
