export { type CellReader, EMPTY, NO_DAY, NOT_SCALED } from './cell-reader';
export type { Unit } from './columns';
export { type Break, EXAMPLES_KEPT } from './continuity';
export { type MoreColumns, openUsage, type UsageFile } from './open-usage';
export { AFTER_GAP, BAD, OVERLAPPING, type Periods, SKIPPED } from './periods';
export { isVolume } from './quantities';
export { UsageFileSettings } from './settings';
