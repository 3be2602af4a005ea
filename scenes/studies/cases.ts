type Changes = Record<string, unknown>;

/** Named cases for a study's `vary`: one for each key of a table. */
export function casesOf<Key extends string>(
  table: Record<Key, unknown>,
  changesFor: (key: Key) => Changes,
): Record<string, Changes> {
  return Object.fromEntries((Object.keys(table) as Key[]).map((key) => [key, changesFor(key)]));
}
