export type { AnswerTable } from './answer-tables';
export {
  ALL_MONTHS,
  RATE_COLUMNS,
  type RateColumn,
  readMonths,
  readOptions,
  readSheet,
  readSource,
  writeMonths,
  writeOptions,
} from './table-cells';
export { type Variant, variantsOn } from './variants';
