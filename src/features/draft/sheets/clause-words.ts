// What the words around a price on a sheet say of it: the name of its charge, its scope and its unit.
import { isUnit } from '../../../../events/values/units';
import { readLabel } from '../labels/label';
import type { Seasons } from '../labels/seasons';
import { statedPer } from '../labels/units';
import type { LabelledPrice, Scope } from '../price';
import { DATE } from './citations';
import type { Clause } from './statements';

interface ClauseWords extends Pick<LabelledPrice, 'name' | 'units' | 'doubt'> {
  readonly scope: Scope;
  readonly stray: readonly string[];
  /** The `Peak` of `Pipeline Charge - Peak option`. */
  readonly option?: string;
  /** It is one amount a month for all of a first block. */
  readonly isFlat: boolean;
  /** Its scope heads the rows below it too, as in `Winter: Customer Charge`. */
  readonly isHeading: boolean;
}

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

/** Words that are no part of a charge's name. */
const STOP_WORDS = wordSet(
  'a an the is are be shall will pay pays of for at to in on and plus each all every there as follows following during ' +
    'from with include charged billed applies apply has have this under hereby',
);
/** Words that may stand around a name without changing what is meant. */
const HARMLESS = wordSet(
  'customer customers account accounts gas natural service services used delivered consumed sold supplied usage use ' +
    'monthly month months billing bill bills period periods ending rendered season rate rates charge charges schedule ' +
    'class types net price flat',
);
const NOUN = /^(?:charges?|fees?|rates?|surcharge|rider|adjustment|price|cost|credit|discount|tax|minimum)$/i;
const LEAD = /^\W*(?:(?:monthly |net )?(?:rates?|charges)(?: and charges)?: ?(?=\S)|(?:rates|charges) include\b)/i;
const NO_NAME = /^(?:(?:monthly|net|gas|billing|unit|flat) )*(?:rates?|charges?|price)$/i;
/** The code in `32 CSF Volumetric Charges`. */
export const CLASS_CODE = /^(\d+ ?[A-Z]{1,5})\s(?=(?:[A-Z][\w-]* )*Charges?\b)/;
const NOT_LABEL = new RegExp(String.raw`\beffective:?(?: as of)? ${DATE}|^\s*(?:\(\w{1,3}\)|\w{1,2}[.)]|[-•·]) `, 'gi');
const OPTION = / ?[-–—] ([A-Za-z ]{1,40}?) [Oo]ption\b/;
const FLAT_BLOCK = /\b(?:minimum(?: bill| charge)?|which|includ\w+|or less)\b/gi;
const AFTER_HEADING = /^\W*(?:for\b[^:]*|season|rates?|service|customers)?\W*:\s*\w/i;

const splitWords = (text: string): string[] => text.match(/\(?[\p{L}\d]+(?:['’&]\p{L}+)?\)?/gu) ?? [];
const bare = (word = ''): string => word.replace(/[()]/g, '').toLowerCase();

/** The words of a text that may say something of a price. */
export function strayWords(text: string): string[] {
  return splitWords(text)
    .map(bare)
    .filter((word) => !HARMLESS.has(word) && (!STOP_WORDS.has(word) || word === 'with' || word === 'include'));
}

/** The name of the charge in a row's label or a sentence, which may be empty, and the stray words around it. */
function findChargeName(text: string): { name: string; stray: string[] } {
  const words = splitWords(text.replace(LEAD, '').replace(/\bcost of (?:natural )?gas\b/i, 'Gas cost'));
  const isCapital = (at: number): boolean => /^[A-Z]/.test(words[at] ?? '');
  const runs: string[][] = [[]];
  for (const [at, word] of words.entries()) {
    const isInName = at > 0 && (/^[A-Z]$/.test(word) || (word === 'and' && isCapital(at - 1) && isCapital(at + 1)));
    if (STOP_WORDS.has(bare(word)) && !isInName) runs.push([word], []);
    else runs.at(-1)?.push(word);
  }
  const isOnlyName =
    runs.length === 1 && isCapital(0) && (strayWords(text).length > 0 || /^usage$/i.test(words.join()));
  const named = runs.find((run) => run.some((word) => NOUN.test(word)) && !NO_NAME.test(run.join(' ')));
  const name = named ?? (isOnlyName ? runs[0] : undefined);
  const around = runs.filter((run) => run !== name).flat();
  return { name: name?.join(' ').replace(/ charges?$/i, '') ?? '', stray: strayWords(around.join(' ')) };
}

/** The name in a heading such as `Delivery Charge:`, if that is all that it says. */
export function chargeHeadedBy(text: string): string | undefined {
  const { name, stray } = findChargeName(text);
  const isCharge = /\b(?:charges?|fee|surcharge|rider|adjustment|rates?|cost|gas|delivery|distribution|minimum)\b/i;
  return isCharge.test(text) && stray.length === 0 ? name : undefined;
}

export function readWords({ label, cells, tail }: Clause, seasons: Seasons): ClauseWords {
  const words = label.replace(NOT_LABEL, ' ');
  const [, option] = OPTION.exec(words) ?? [];
  const [, code] = CLASS_CODE.exec(words) ?? [];
  const before = readLabel(words.replace(OPTION, '').replace(CLASS_CODE, ''), seasons);
  const after = readLabel(tail.replace(NOT_LABEL, ' '), seasons);
  const scope = { ...after.scope, ...before.scope, ...(code && { code }) };
  const units = [cells.at(-1)?.unit, before.unit, after.unit];
  const per = statedPer({ units });
  const isFirst = scope.block?.over === '0' && typeof scope.block.upTo === 'string' && !isUnit(per);
  const isFlat = isFirst && (per === 'month' || /\bminimum\b|\bor less\b|\binclud/i.test(label + tail));
  const plain = (text: string): string => (isFlat ? text.replace(FLAT_BLOCK, '') : text);
  const named = findChargeName(plain(before.rest));
  const isNamedAfter = named.name === '' && /^(?:[a-z]+ ){1,3}(?:charge|fee|tax|of gas)\W*$/i.test(after.rest);
  const { name } = isNamedAfter ? findChargeName(after.rest) : named;
  const stray = [...named.stray, ...(isNamedAfter ? [] : strayWords(plain(after.rest)))];
  const doubt = before.scope.block && after.scope.block && 'It names two blocks.';
  return { name, scope, units, option, stray, isFlat, doubt, isHeading: AFTER_HEADING.test(before.rest) };
}
