export { deriveMddvs } from './ratchet';
