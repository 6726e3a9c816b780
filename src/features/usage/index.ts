export { type CellReader, EMPTY, NO_DAY, NOT_SCALED } from './cell-reader';
export { ClassLabels, mappedClass } from './class-labels';
export { type Break, EXAMPLES_KEPT } from './continuity';
export { openUsage, type UsageFile } from './open-usage';
export { AFTER_GAP, BAD, CANCEL, OVERLAPPING, type Periods, SKIPPED } from './periods';
export { ClassMapSetting, UsageFileSettings, type UsageSettings } from './settings';
export { type Understanding, understandingOf } from './understanding';
export type { MoreColumns } from './wanted-columns';
