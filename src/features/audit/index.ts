export * from './acceptance';
export { figuresNotInSource } from './checks/not-in-source';
export { auditFindings, type Finding } from './findings';
