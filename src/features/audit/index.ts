export * from './acceptance';
export { auditFindings, figuresNotInSource } from './findings';
export type { Finding } from './report';
