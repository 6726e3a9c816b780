export { billColumns, viewFor } from './bill-file';
export { checkOptions } from './check-options';
export { BillFileOptions } from './options';
export { RowRequests } from './row-request';
