export { countedChanges } from './changes';
export { auditFindings, type Finding } from './findings';
