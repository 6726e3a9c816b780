export { caseMilestones } from './docket';
export type { CaseLine, CaseMilestone } from './report';
