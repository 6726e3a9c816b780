/** Once a flag is set, V8 refuses all stored bytecode, so it waits until the command and its threads have loaded. */
const AFTER_MS = 300;

/** Rows that are priced in decimal.js leave garbage, and V8 would let the heap grow to four times what is live. */
export function keepHeapSmall(): void {
  const setFlag = (): void => process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=40');
  setTimeout(setFlag, AFTER_MS).unref();
}
