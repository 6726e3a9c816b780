export type { DeterminantsFile } from './determinants';
export { type ClassImpact, type Impact, impactOf, type Movement, type WhatIf } from './impact';
export { type ClassRevenue, type ComponentRevenue, proveRevenue, type Revenue } from './revenue';
export { readBlock, thermsReader, VOLUME_COLUMNS } from './volume-cells';
export { MONTHS_A_YEAR, perTherm, quantitiesOf, thermsByBlock, type Volumes, volumesOf } from './volumes';
export { DETERMINANTS, openVolumes } from './volumes-question';
export { readUnrecorded, withUnrecorded } from './what-if';
