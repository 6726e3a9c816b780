export { checkBatch } from './batch';
export { checkFilings, type ReadFile, wasRead } from './check-filings';
export { parseFilingFile } from './filing-file';
export {
  type FilingSource,
  type FilingText,
  MAX_FILE_BYTES,
  readFilingTexts,
  readSmallFile,
  tooLarge,
} from './filing-text';
export { shippedTexts } from './shipped';
export { readYaml } from './yaml-document';
