export { ratesDatabase, ratesHeaderIn } from './sqlite-file';
