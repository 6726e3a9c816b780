import type { Commit } from '../events/log/commit';

/** A read model. It only grows, so that one model answers for every position. */
export interface Fold {
  apply(commit: Commit): void;
  /** A copy that can take other commits, where that is cheaper than folding the book again. */
  branch?(): Fold;
}

export type FoldType<Model extends Fold = Fold> = new () => Model;

/** A book's commits, and the read models that are made from them. */
export class Folds {
  readonly commits: Commit[] = [];
  private readonly models = new Map<FoldType, Fold>();

  /** The `registered` models are kept current from the start. Any other is built when it is first asked for. */
  constructor(registered: readonly FoldType[] = []) {
    for (const type of registered) this.of(type);
  }

  apply(commit: Commit): void {
    this.commits.push(commit);
    for (const model of this.models.values()) model.apply(commit);
  }

  /** A copy with the first `count` commits. A model that cannot branch is folded again, if it is asked for. */
  branch(count: number): Folds {
    const branch = new Folds();
    for (const commit of this.commits.slice(0, count)) branch.commits.push(commit);
    if (count < this.commits.length) return branch;
    for (const [type, model] of this.models) if (model.branch) branch.models.set(type, model.branch());
    return branch;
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
