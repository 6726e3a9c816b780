export {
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
export { cutAt, type RangeChange, rangesBetween } from './usage-ranges';
