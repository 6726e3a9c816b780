import { LAST_DAY } from '../../../events/values/calendar';
import { attempt, quoted, RatebookError } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { classOn, findClass, matchClass } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { memoized } from '../../platform/memoized';

/** A file's own name for a class. `class` is null where no class fits it, or several do. */
export interface ClassLabel {
  readonly label: string;
  readonly class: string | null;
  /** Those that fit, where several do. */
  readonly choices: readonly string[];
}

type LabelParts = Readonly<Record<'numbers' | 'words', string[]>>;

const NOISE = /^(rate|schedule|sched|sch|rs|class|tariff|service|gas|no)$/;
const LABELS_KEPT = 1000;

const labelKey = (label: string): string => label.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** "Non-residential" is one word, so that "Residential" doesn't fit it. */
function splitLabel(text: string): LabelParts {
  const parts =
    labelKey(text)
      .replace(/\bnon[- ]/g, 'non')
      .match(/\d+|\p{L}+/gu) ?? [];
  return {
    numbers: parts.filter((part) => /\d/.test(part)).map((part) => part.replace(/^0+(?=.)/, '')),
    words: parts.filter((part) => !/\d/.test(part) && !NOISE.test(part)),
  };
}

/** What the map says that a label is, in any letter case. */
export function mappedClass(label: string, map: Readonly<Record<string, string>> = {}): string | undefined {
  return Object.entries(map).find(([key]) => labelKey(key) === labelKey(label))?.[1];
}

/** Finds the class of each label in a file: by the caller's map, by its code, or by its name where only one fits. */
export class ClassLabels {
  private readonly known = memoized((label: string) => this.find(label), LABELS_KEPT);
  private readonly noted = new Map<string, ClassLabel>();
  private classes: { code: string; own: LabelParts; name: LabelParts }[] | undefined;

  constructor(
    private readonly tariff: Tariff,
    private readonly map: Readonly<Record<string, string>> = {},
  ) {
    for (const code of Object.values(map)) findClass(tariff, code);
  }

  /** The labels that are not codes. */
  get all(): ClassLabel[] {
    return [...this.noted.values()];
  }

  get notes(): string[] {
    const taken = this.all.flatMap(({ label, class: code }) => (code === null ? [] : `${quoted(label)} as ${code}`));
    const more = taken.length > 20 ? `, and ${taken.length - 20} more` : '';
    return taken.length > 0 ? [`Classes were read by name: ${taken.slice(0, 20).join(', ')}${more}.`] : [];
  }

  classCode(label: string): string {
    const found = this.known(label);
    if (typeof found !== 'string') throw found;
    return found;
  }

  private find(label: string): string | RatebookError {
    const { tariff } = this;
    const mapped = mappedClass(label, this.map);
    // A tool that takes a class for a number writes 2 as 2.0.
    const byCode = matchClass(tariff, label) ?? matchClass(tariff, label.replace(/^(\d+)\.0$/, '$1'));
    if (mapped === undefined && byCode !== undefined) return byCode;
    const fitting = mapped === undefined ? this.fitting(label) : [findClass(tariff, mapped)];
    const code = fitting.length === 1 ? fitting[0] : undefined;
    if (this.noted.size < LABELS_KEPT)
      this.noted.set(label, { label, class: code ?? null, choices: code === undefined ? fitting : [] });
    if (code !== undefined) return code;
    const refuse = (reason: Words): RatebookError => new RatebookError('unknown-class', reason, { field: 'class' });
    const choices = fitting.slice(0, 12).join(' or ');
    if (fitting.length > 1)
      return refuse(
        say`${tariff.book.id} has no class ${quoted(label)}. Did you mean ${choices}? Say which class it is with ${mention('classMap', 'LABEL=CLASS')}.`,
      );
    const found = attempt(() => findClass(tariff, label));
    return found instanceof RatebookError ? refuse(`${found.message} A class map can say which class it is.`) : found;
  }

  private fitting(label: string): string[] {
    const { numbers, words } = splitLabel(label.slice(0, 200));
    if (numbers.length === 0 && !words.some((word) => word.length >= 3)) return [];
    this.classes ??= this.tariff
      .classCodes()
      .map((code) => ({ code, own: splitLabel(code), name: splitLabel(classOn(this.tariff, code, LAST_DAY).name) }));
    const numbered = this.classes.filter(({ own, name }) =>
      numbers.every((number) => own.numbers.includes(number) || name.numbers.includes(number)),
    );
    const exact = numbered.filter(
      ({ own, name }) => words.length > 0 && [own.words.join(''), name.words.join('')].includes(words.join('')),
    );
    const loose = numbered.filter(({ own, name }) =>
      words.every((word) => own.words.includes(word) || name.words.some((each) => each.startsWith(word))),
    );
    // With no number, a class's whole name may be a part of another's: "Firm sales" and "Basic firm sales".
    return (exact.length > 0 && (numbers.length > 0 || loose.length <= 1) ? exact : loose).map(({ code }) => code);
  }
}
