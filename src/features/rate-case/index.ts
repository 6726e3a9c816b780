export type { DeterminantsFile } from './determinants';
export { type ClassImpact, type Impact, impactOf } from './impact';
export type { Movement } from './movement';
export { type ClassRevenue, type ComponentRevenue, type Revenue } from './revenue';
export { type Gas, gasReader, inUnit, missingVolume, readBlock, VOLUME_COLUMNS } from './volume-cells';
export { MONTHS_A_YEAR, perTherm, quantitiesOf, thermsByBlock, type Volumes, volumesOf } from './volumes';
export { DETERMINANTS, openVolumes } from './volumes-question';
export { readUnrecorded, withUnrecorded } from './what-if';
