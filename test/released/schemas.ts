/**
 * Where a schema of today no longer serves a program that was written against a released one. What is sent must still
 * be taken, with no more required. What is received must still be there, and of a type that it had.
 */
export function breaksBetween(oldDocument, newDocument) {
  const resolve = (document, schema) =>
    schema.$ref ? resolve(document, document.components.schemas[schema.$ref.replace(/.*\//, '')]) : schema;
  const variants = (document, given) => {
    const schema = resolve(document, given);
    const listed = schema.anyOf ?? schema.oneOf ?? [schema.type ?? (schema.enum && 'string')].flat();
    return listed.flatMap((each) => (typeof each === 'object' ? variants(document, each) : { ...schema, type: each }));
  };

  function between(old, now, isSent, path, open): string[] {
    if (old.type === undefined || now.type === undefined) return [];
    if (old.type !== now.type) return [`${path} is no longer ${old.type}`];
    const lost = isSent && now.enum ? (old.enum ?? ['any text']).filter((it) => !now.enum.includes(it)) : [];
    const found = lost.map((value) => `${path} no longer takes ${value}`);
    for (const key of ['items', 'additionalProperties']) {
      if (old[key] && now[key]) found.push(...breaks(old[key], now[key], isSent, `${path}[]`, open));
    }
    for (const [key, schema] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[key]) found.push(...breaks(schema, now.properties[key], isSent, `${path}.${key}`, open));
      else if (now.properties) found.push(`${path}.${key} is gone`);
    }
    const [was, is] = [old.required ?? [], now.required ?? []];
    const moved = isSent ? is.filter((key) => !was.includes(key)) : was.filter((key) => !is.includes(key));
    return [...found, ...moved.map((key) => `${path}.${key} is now ${isSent ? 'required' : 'optional'}`)];
  }

  function breaks(old, now, isSent: boolean, path: string, open = []): string[] {
    if (old.$ref && open.includes(old.$ref)) return [];
    const [olds, nows] = [variants(oldDocument, old), variants(newDocument, now)];
    const compare = (one, other) => between(one, other, isSent, path, [...open, old.$ref]);
    const fewest = (attempts) => attempts.sort((a, b) => a.length - b.length)[0];
    return isSent
      ? olds.flatMap((one) => fewest(nows.map((other) => compare(one, other))))
      : nows.flatMap((other) => fewest(olds.map((one) => compare(one, other))));
  }
  return breaks;
}
