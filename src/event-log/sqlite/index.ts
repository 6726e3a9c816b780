export { createWhole } from './create-whole';
