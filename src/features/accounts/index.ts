export { type Account, type Accounts, accountsOn } from './accounts';
