import type { SourceFile } from "./source-files.ts";

/** Describes import circles, at least one in each tangle of files. Imports of types count too. */
export function checkCircles(files: readonly SourceFile[]): string[] {
  const targetsOf = new Map(files.map(({ path, imports }) => [path, new Set(imports.map(({ target }) => target))]));
  const problems: string[] = [];
  const done = new Set<string>();
  const visit = (path: string, trail: readonly string[]): void => {
    if (trail.includes(path)) {
      problems.push(`import circle: ${[...trail.slice(trail.indexOf(path)), path].join(" > ")}`);
    } else if (!done.has(path)) {
      for (const target of targetsOf.get(path) ?? []) visit(target, [...trail, path]);
      done.add(path);
    }
  };
  for (const { path } of files) visit(path, []);
  return problems;
}
