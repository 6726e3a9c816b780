export { allocate } from './allocate';
export type { Allocation } from './allocation-report';
export { asPercent, atPercent, type Both, mapBoth, type Movement, sumMoney, totalMovement } from './amounts';
export { billsByUsage, compareClasses, type ComparedClass, missingForBill } from './comparison';
export { type DeterminantsFile, type DeterminantsRow, readDeterminants, rowsIn } from './determinants';
export type { ClassImpact, SampleImpact } from './impact-report';
export { badInput, type Loose, needs, oneWay, percentForm, readInputs } from './inputs';
export { MonthlyUsage } from './monthly-usage';
export { PgaInputs, readPgaInputs } from './pga/inputs';
export { planPga } from './pga/pga';
export type { Pga } from './pga/report';
export { fileNamedIn, FilingInputs, FilingRequest, openForFiling } from './proposal/inputs';
export { Renewal } from './proposal/renewal';
export { interimFilings, type RenewedRule, renewMarginRules } from './proposal/rules';
export { blockRate, isAllZero, oneOrMany, type Setting, settingKey, settingsAt } from './proposal/settings';
export { type Proposal, tryProposal } from './proposal/write';
export type { AllocatedRate } from './spread';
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
  onUsage,
  weighClass,
  type Weighed,
  type Weights,
} from './weights';
export { readUnrecorded, withUnrecorded } from './what-if';
export { type ChargeYear, seasonsOn, Year, yearLines } from './year';
