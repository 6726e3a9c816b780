export { sqliteOf } from './sqlite-file';
