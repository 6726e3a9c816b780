export type { DeterminantsFile } from './determinants';
export { type ClassImpact, type Impact, measureImpact } from './impact';
export type { Movement } from './movement';
export { type ClassRevenue, type ComponentRevenue, type Revenue } from './revenue';
export { type Gas, gasReader, inUnit, missingVolume, readBlock, VOLUME_COLUMNS } from './volume-cells';
export { MONTHS_A_YEAR, perTherm, yearQuantities, thermsByBlock, type Volumes, classVolumes } from './volumes';
export { DETERMINANTS, openVolumes } from './volumes-question';
export { readUnrecorded, withUnrecorded } from './what-if';
