import { type Names, worded, type Words } from '../../../events/values/wording';
import type { ClassLabel, ClassLabels } from './class-labels';
import type { ColumnUse } from './column-map';
import { type LeftOut, leftOutNotes } from './left-out';
import type { UsageFile } from './open-usage';

/** How a usage file was understood, for a person to check and put right. */
export interface Understanding {
  /** The file's columns, in order. */
  readonly columns: readonly ColumnUse[];
  /** All that a column can be read as. */
  readonly fields: readonly string[];
  /** The file's names for classes, where they are not codes. */
  readonly classLabels: readonly ClassLabel[];
  readonly leftOut: readonly LeftOut[];
  readonly notes: readonly string[];
}

/** Ask once the file has been read to its end. */
export function describeUnderstanding(
  file: UsageFile,
  names: Names,
  labels?: ClassLabels,
  more: Words[] = [],
): Understanding {
  const { columns, fields, leftOut, continuity } = file;
  const notes = [...file.notes, ...(labels?.notes ?? []), ...(continuity?.notes ?? []), ...leftOutNotes(leftOut)];
  const hidden = file.hiddenRows?.() ?? 0;
  if (hidden > 0)
    notes.push(`Rows that the worksheet hides were read like the rest: ${hidden}. Delete any that do not count.`);
  const classLabels = labels?.all ?? [];
  return { columns, fields, classLabels, leftOut, notes: [...notes, ...more].map((note) => worded(note, names)) };
}
