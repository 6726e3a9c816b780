export { lastPostedYear } from './posted-volumes';
