export { RATE_COLUMNS, readMonths, readOptions, readSheet, readSource, writeMonths, writeOptions } from './table-cells';
export { variantsOn } from './variants';
