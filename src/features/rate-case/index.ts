export { allocate } from './allocate';
export type { Allocation } from './allocation-report';
export { type DeterminantsFile, readDeterminants } from './determinants';
export { averageUsage, measureImpact } from './impact';
export type { ClassImpact, Impact } from './impact-report';
export { fileNamedIn, ModelRequest, readInputs } from './models/inputs';
export { asPercent, type Movement, movement } from './movement';
export type { PgaInputs } from './pga/inputs';
export { planPga, readPgaInputs } from './pga/pga';
export type { Pga } from './pga/report';
export { oneOrMany, type Renewed } from './proposal/renewal';
export { isNothing, type Setting, settingsAt } from './proposal/settings';
export { checkIsNew, type Proposal, type ProposedRule, tryProposal, writeProposal } from './proposal/write';
export type { ClassRevenue, ComponentRevenue, Revenue } from './revenue-report';
export { type AllocatedRate, onUsage, spread, type Weights } from './spread';
export { type Gas, gasReader, inUnit, missingVolume, readBlock, VOLUME_COLUMNS } from './volume-cells';
export {
  blockBounds,
  classVolumes,
  MONTHS_A_YEAR,
  perTherm,
  thermsByBlock,
  type Volumes,
  yearQuantities,
} from './volumes';
export { DETERMINANTS, FORECAST, openVolumes } from './volumes-question';
export { carrierCharge, type Method, methodForm, weighClass } from './weights';
export { readUnrecorded, withUnrecorded } from './what-if';
export { type ChargeYear, Year } from './year';
export { type DeterminantsRow, rowsIn } from './determinants';
