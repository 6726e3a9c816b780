export { notInSourceOf } from './checks/not-in-source';
export { auditFindings, type Finding } from './findings';
