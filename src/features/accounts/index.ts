export { type Account, type Accounts, accountsOn, type AccountTerms } from './accounts';
