/** The value under `key`, which `build` makes if it is missing. The map keeps only the `size` that were used last. */
export function recentlyUsed<T>(cache: Map<string, T>, size: number, key: string, build: () => T): T {
  const value = cache.get(key) ?? build();
  cache.delete(key);
  cache.set(key, value);
  if (cache.size > size) cache.delete(cache.keys().next().value as string);
  return value;
}

/** A function that calls `build` on its first use, and gives that value from then on. */
export function once<T>(build: () => T): () => T {
  let built: [T] | undefined;
  return () => {
    built ??= [build()];
    return built[0];
  };
}

/** A function that calls `build` once for each object, and keeps that value for as long as the object lives. */
export function oncePer<K extends object, T>(build: (key: K) => T): (key: K) => T {
  const values = new WeakMap<K, T>();
  return (key) => values.get(key) ?? (values.set(key, build(key)).get(key) as T);
}
