import type { ClassDefinition, ComponentDefinition } from '../../events/filings/filing';
import type { Commit, FilingCommit } from '../../events/log/commit';
import type { Day } from '../../events/values/calendar';
import { canonicalJson } from '../../events/values/canonical-json';
import { getOrCreate, SortedList } from '../ordering/sorted-list';
import { compareFilings } from '../register/filing-register';

export interface Defined<T> {
  readonly commit: FilingCommit;
  readonly value: T;
}

/** A revision of a sheet that a filing lists or cites. */
export interface SheetMention {
  readonly revision: number | 'unknown';
  /** Where the filing gives the sheet a date other than its own. */
  readonly effective: Day | undefined;
  readonly due: Day | undefined;
  readonly title: string | undefined;
}

export class Definitions<T> extends SortedList<Defined<T>> {
  /** Whether every filing says the same, as when each repeats its classes. Then only one need be read. */
  uniform = true;
  private first: T | undefined;

  constructor() {
    super((a, b) => compareFilings(a.commit, b.commit));
  }

  override add(entry: Defined<T>): void {
    super.add(entry);
    this.first ??= entry.value;
    this.uniform &&= this.first === entry.value || canonicalJson(this.first) === canonicalJson(entry.value);
  }
}

type Index<T> = Map<string, Definitions<T>>;

/** What filings say of classes, components and sheets, in the order of the filings. */
export class Catalog {
  readonly classes: Index<ClassDefinition> = new Map();
  readonly components: Index<ComponentDefinition> = new Map();
  readonly sheets: Index<SheetMention> = new Map();

  apply(commit: Commit): void {
    switch (commit.type) {
      case 'filing':
        this.add(commit);
        break;
      case 'attachment':
      case 'posting':
      case 'decision':
        break;
    }
  }

  private add(commit: FilingCommit): void {
    const { classes, components } = commit.opening;
    for (const [code, value] of Object.entries(classes)) define(this.classes, code, commit, value);
    for (const [id, value] of Object.entries(components)) define(this.components, id, commit, value);
    for (const [number, value] of sheetEntries(commit)) define(this.sheets, number, commit, value);
  }
}

function define<T>(index: Index<T>, key: string, commit: FilingCommit, value: T): void {
  getOrCreate(index, key, () => new Definitions<T>()).add({ commit, value });
}

/** The filing's table of sheets, and the sheets that its changes cite: one mention a revision. */
function sheetEntries({ opening, changes }: FilingCommit): [string, SheetMention][] {
  const mentions = new Map<string, [string, SheetMention]>();
  for (const { number, revision, title, due } of opening.sheets) {
    mentions.set(`${revision} ${number}`, [number, { revision, title, due, effective: undefined }]);
  }
  for (const { sheet, effective, due, basis } of changes) {
    if (!sheet) continue;
    const key = `${sheet.revision} ${sheet.number}`;
    const known = mentions.get(key)?.[1];
    // A sheet is in force from its filing's date, unless it is quoted from an earlier time.
    const earlier = effective !== undefined && effective < (known?.effective ?? opening.effective);
    const later = basis === 'filed' && due !== undefined && due > (known?.due ?? '');
    if (known && !earlier && !later) continue;
    mentions.set(key, [
      sheet.number,
      {
        revision: sheet.revision,
        title: known?.title,
        effective: earlier ? effective : known?.effective,
        due: later ? due : known?.due,
      },
    ]);
  }
  return [...mentions.values()];
}
