export { marginRate } from './present';
