// Reads what each source file imports, and which platforms it uses.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { type ESTree, parseSync, Visitor } from "rolldown/utils";
import type { Platform } from "./layers.ts";

/** What the checks need to know of one file. Paths count from the repository's root. */
export interface SourceFile {
  readonly path: string;
  /** Its imports, re-exports and dynamic imports of the repository's files, whether of values or of types. */
  readonly imports: { readonly target: string; readonly line: number }[];
  /** The packages that it imports. */
  readonly packages: { readonly name: string; readonly line: number }[];
  /** The packages and globals that tie it to a platform. */
  readonly platforms: { readonly platform: Platform; readonly name: string; readonly line: number }[];
}

/** The package's own entries, which scenes and examples import by name. */
const ENTRIES = new Map([
  ["crowdwright", "src/index.ts"],
  ["crowdwright/node", "src/node/index.ts"],
  ["crowdwright/three", "src/three/index.ts"],
]);

const GLOBALS = new Map<string, Platform>([
  ["window", "dom"],
  ["document", "dom"],
  ["process", "node"],
]);

function platformOfPackage(name: string): Platform | undefined {
  if (name.startsWith("node:") || isBuiltin(name)) return "node";
  if (name === "three" || name.startsWith("three/")) return "three";
  return name === "stats.js" ? "dom" : undefined;
}

function resolve(importer: string, name: string): string {
  const [path] = posix.join(posix.dirname(importer), name).split("?");
  // AssemblyScript imports without the extension.
  return /\.(?!(kernel|layout)$)\w+$/.test(path) ? path : `${path}.ts`;
}

/** Parses the text of the file at `path`. */
export function parseSourceFile(path: string, text: string): SourceFile {
  const { program, errors } = parseSync(path, text);
  // The parser gives up on some errors, and the file would then seem to import nothing.
  if (errors.length > 0 && program.body.length === 0) throw new Error(`${path}: ${errors[0].message}`);
  const file: SourceFile = { path, imports: [], packages: [], platforms: [] };
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const addImport = ({ source }: { source: ESTree.Expression | null }): void => {
    if (source?.type !== "Literal" || typeof source.value !== "string") return;
    const [name, line] = [source.value, lineAt(source.start)];
    const target = name.startsWith(".") ? resolve(path, name) : ENTRIES.get(name);
    const platform = platformOfPackage(name);
    if (target) file.imports.push({ target, line });
    else file.packages.push({ name, line });
    if (platform) file.platforms.push({ platform, name, line });
  };
  const propertyNames = new Set<ESTree.Node>();
  const addKey = ({ key, computed }: { key: ESTree.Node; computed: boolean }): void => {
    if (!computed) propertyNames.add(key);
  };
  new Visitor({
    ImportDeclaration: addImport,
    ImportExpression: addImport,
    ExportAllDeclaration: addImport,
    ExportNamedDeclaration: addImport,
    TSImportType: addImport,
    MemberExpression: ({ property, computed }) => addKey({ key: property, computed }),
    Property: addKey,
    PropertyDefinition: addKey,
    MethodDefinition: addKey,
    TSPropertySignature: addKey,
    TSMethodSignature: addKey,
    Identifier(node) {
      const platform = propertyNames.has(node) ? undefined : GLOBALS.get(node.name);
      if (platform) file.platforms.push({ platform, name: node.name, line: lineAt(node.start) });
    },
  }).visit(program);
  return file;
}

/** Reads every TypeScript file under the working directory that git does not ignore. */
export function readSourceFiles(): SourceFile[] {
  const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "*.ts"]);
  const paths = listing.toString().split("\0").filter(existsSync);
  return paths.map((path) => parseSourceFile(path, readFileSync(path, "utf8")));
}
