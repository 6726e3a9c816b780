export { accountsOn } from './accounts';
export type { Account, AccountTerms } from './report';
