export { allocate } from './allocate';
export type { Allocation } from './allocation-report';
export { asPercent, atPercent, type Both, mapBoth, movement, type Movement, sumMoney, totalMovement } from './amounts';
export {
  averageUsage,
  chargesOnSides,
  compareClasses,
  type ComparedClass,
  missingForBill,
  sampleBills,
} from './comparison';
export { type DeterminantsFile, type DeterminantsRow, readDeterminants, rowsIn } from './determinants';
export type { ClassImpact } from './impact-report';
export { badInput, type Loose, needs, oneWay, percentForm, readInputs } from './inputs';
export { MonthlyUsage } from './monthly-usage';
export { PgaInputs, readPgaInputs } from './pga/inputs';
export { planPga } from './pga/pga';
export type { Pga } from './pga/report';
export { fileNamedIn, FilingInputs, FilingRequest, openForFiling } from './proposal/inputs';
export { interimFilings, type MarginBasis, type RenewedRule, renewMarginRules } from './proposal/margin-rules';
export { oneOrMany, type Renewed } from './proposal/renewal';
export { latestRules } from './proposal/rules';
export { isAllZero, type Setting, settingKey, settingsAt } from './proposal/settings';
export { type Proposal, tryProposal } from './proposal/write';
export { type AllocatedRate, onUsage, type Weights } from './spread';
export { lastDayOfTerm, shareOfMonth } from './term';
export { type Gas, gasReader, inUnit, missingVolume, readBlock, VOLUME_COLUMNS } from './volume-cells';
export { DETERMINANTS, GivenVolumes, openVolumes } from './volumes-question';
export {
  boundsKey,
  chargesOnUsage,
  classVolumes,
  MONTHS_A_YEAR,
  thermsByBlock,
  type Volumes,
  yearQuantities,
} from './volumes';
export {
  carrierCharge,
  hasMargin,
  isMargin,
  isTotalOnly,
  MARGIN_HINT,
  marginRate,
  type Method,
  methodForm,
  weighClass,
  type Weighed,
} from './weights';
export { readUnrecorded, withUnrecorded } from './what-if';
export { type ChargeYear, seasonsOn, Year, yearLines } from './year';
