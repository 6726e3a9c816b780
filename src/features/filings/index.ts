export { checkFilings, type ReadFile, wasRead } from './check-filings';
export { decideFilings } from './decide-filings';
export { checkFilingData, type FilingFile, parseFilingFile } from './filing-file';
export { type FilingText, MAX_FILE_BYTES, readFilingTexts, readSmallFile } from './filing-text';
export { shippedForecast, shippedTexts } from './shipped';
export { readYaml } from './yaml-document';
