import type { Options } from '../../../events/filings/change';
import { badField, quoted } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { percentage } from '../../../events/values/forms/inputs';
import { mention, say } from '../../../events/values/wording';
import type { AccountName } from './answer';

/** What the user says of one account. It comes before the file's cells and the settings for all accounts. */
export interface OwnTerms {
  readonly class?: string;
  readonly options?: Options;
  readonly taxPercent?: Figure;
}

/** People type one name in several ways, and a spreadsheet drops the zeros before a number. */
export function comparableName(name: string): string {
  return /^[\d-]*$/.test(name)
    ? name.replace(/^0+(?=\d)/, '')
    : name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
}

export const joinName = (...parts: (string | null)[]): string => parts.filter(Boolean).join(' / ');

/** Each name that an account answers to, the most exact last. Its number alone stands for all its meters and sites. */
function accountNames({ account, meter, site }: Omit<AccountName, 'name'>): string[] {
  const names = [joinName(account), joinName(account, meter), joinName(account, meter, site)];
  return [...new Set(names)].map(comparableName);
}

/** The account of this very name, or else all that answer to it. */
export function chooseAccounts<T extends AccountName>(all: readonly T[], typed: string, file: string): T[] {
  const wanted = comparableName(typed);
  const exact = all.filter(({ name }) => comparableName(name) === wanted);
  const chosen = exact.length > 0 ? exact : all.filter((each) => accountNames(each).includes(wanted));
  if (chosen.length === 0) throw badField('account', `${file} has no account ${quoted(typed)}.`);
  return chosen;
}

function readSetting(key: string, value: string, earlier: OwnTerms): OwnTerms {
  if (key === 'class') return { ...earlier, class: value };
  if (key !== 'tax') return { ...earlier, options: { ...earlier.options, [key]: value } };
  const taxPercent = percentage.tidy(value) as Figure;
  if (percentage.faults(taxPercent).length === 0) return { ...earlier, taxPercent };
  throw badField('accountTerms', `An account's tax is a percentage, and cannot be ${quoted(value)}.`);
}

/** The settings that are typed as `ACCOUNT:class=…`, `ACCOUNT:tax=…` or `ACCOUNT:OPTION=…`. */
export class AccountTerms {
  private readonly byName = new Map<string, OwnTerms>();
  private readonly unused = new Set<string>();

  constructor(typed: Readonly<Record<string, string>> = {}) {
    for (const [setting, value] of Object.entries(typed)) {
      const [, account, key] = /^(.+):\s*([^:]+)$/.exec(setting) ?? [];
      if (account === undefined || key === undefined)
        throw badField(
          'accountTerms',
          say`${mention('accountTerms')} takes ACCOUNT:NAME=VALUE, not ${quoted(setting)}.`,
        );
      const name = comparableName(account.trim());
      this.byName.set(name, readSetting(key, value, this.byName.get(name) ?? {}));
      this.unused.add(name);
    }
  }

  get all(): OwnTerms[] {
    return [...this.byName.values()];
  }

  find(account: Omit<AccountName, 'name'>): OwnTerms | undefined {
    if (this.byName.size === 0) return undefined;
    return accountNames(account).reduce<OwnTerms | undefined>((wider, name) => {
      const own = this.byName.get(name);
      this.unused.delete(name);
      return own ? { ...wider, ...own, options: { ...wider?.options, ...own.options } } : wider;
    }, undefined);
  }

  /** A mistyped name would otherwise leave its account on other terms, in silence. */
  checkAllUsed(file: string): void {
    const [name] = this.unused;
    if (name !== undefined) throw badField('accountTerms', `${file} has no account ${quoted(name)}.`);
  }
}
