/** Remembers the result for each key. Once it holds `most` results, it forgets them all and starts again. */
export function memoized<K, V>(work: (key: K) => V, most = Infinity): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value !== undefined || known.has(key)) return value as V;
    if (known.size >= most) known.clear();
    known.set(key, (value = work(key)));
    return value;
  };
}
