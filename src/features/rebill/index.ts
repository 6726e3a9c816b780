export { billColumns, viewFor } from './bill-file';
export { checkAgainstBook, checkOptions } from './check-options';
export { BillFileOptions } from './options';
export { RowRequests } from './row-request';
