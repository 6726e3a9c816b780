import { componentName, type Place } from './place';

/** A message about a filing is written for someone with its file and a command line. Here there is neither. */
export function plainly(place: Pick<Place, 'components'>, message: string): string {
  const ids = new Set(place.components.map(({ component }) => component));
  return (
    message
      .replace(/^.*?\.(ya?ml|json):\d+: (\S+: )?|^record will refuse this: /, '')
      .replace('To mend it, use ratebook correct.', 'Give it another number, or mend the one on record under Correct.')
      .replace('use ratebook correct', 'mend the one on record under Correct')
      .replaceAll('`', '')
      // An id of one word, such as `base`, reads well enough, and may be only a word.
      .replace(/\w+(-\w+)+/g, (id) => (ids.has(id) ? `“${componentName(place, id)}”` : id))
  );
}
