export { casePositions } from './docket';
export type { CaseLine, CasePosition } from './report';
