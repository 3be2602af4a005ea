// Walks built declaration files, to find what a user can hover over in an editor.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type ESTree, parseSync, Visitor } from "rolldown/utils";

/** A declaration or a member that users can reach. */
export interface PublicName {
  /** Such as `World` or `World.step`. */
  readonly name: string;
  readonly file: string;
  /** The text of its doc comment, which is empty if it has none. */
  readonly doc: string;
}

type Member = ESTree.ClassElement | ESTree.TSSignature;

function nameOf(node: ESTree.Node | null | undefined): string | undefined {
  if (node?.type === "Literal") return String(node.value);
  return node?.type === "Identifier" ? node.name : undefined;
}

function namesDeclaredBy(node: ESTree.Node): (string | undefined)[] {
  if (node.type === "VariableDeclaration") return node.declarations.map(({ id }) => nameOf(id));
  return "id" in node ? [nameOf(node.id)] : [];
}

/** The object type that holds the fields of a constant that is a `Component`. */
function fieldsOfComponent(node: ESTree.Node): ESTree.Node | undefined {
  const type = node.type === "VariableDeclaration" ? node.declarations[0].id.typeAnnotation?.typeAnnotation : undefined;
  if (type?.type !== "TSImportType" && type?.type !== "TSTypeReference") return undefined;
  const name = nameOf(type.type === "TSImportType" ? type.qualifier : type.typeName);
  return name === "Component" ? type.typeArguments?.params[1] : undefined;
}

/** The members of a class or an interface, or of an object type that an alias or a constant has. */
function membersOf(node: ESTree.Node | null | undefined): Member[] {
  if (node?.type === "ClassDeclaration" || node?.type === "TSInterfaceDeclaration") return node.body.body;
  if (node?.type === "TSTypeAliasDeclaration") return membersOf(node.typeAnnotation);
  if (node?.type === "TSIntersectionType") return node.types.flatMap(membersOf);
  if (node?.type === "VariableDeclaration") return membersOf(node.declarations[0].id.typeAnnotation?.typeAnnotation);
  return node?.type === "TSTypeLiteral" ? node.members : [];
}

/** The names of the types and values that a statement refers to. */
function referencesOf(program: ESTree.Program, statement: ESTree.Program["body"][number]) {
  const references: { name: string; from?: string }[] = [];
  const add = (node: ESTree.Node | null, from?: string): void => {
    const name = nameOf(node);
    if (name) references.push({ name, from });
  };
  new Visitor({
    TSTypeReference: ({ typeName }) => add(typeName),
    TSTypeQuery: ({ exprName }) => add(exprName),
    TSInterfaceHeritage: ({ expression }) => add(expression),
    ClassDeclaration: ({ superClass }) => add(superClass),
    TSImportType: ({ qualifier, source }) => add(qualifier, source.value),
  }).visit({ ...program, body: [statement] });
  return references;
}

function parse(file: string) {
  const text = readFileSync(file, "utf8");
  const { program, comments } = parseSync(file, text);
  const docOf = ({ start }: ESTree.Node): string => {
    const comment = comments.findLast(({ end }) => end <= start);
    const isDoc = comment?.type === "Block" && comment.value.startsWith("*") && !text.slice(comment.end, start).trim();
    return isDoc ? comment.value.replace(/^\s*\* ?/gm, "").trim() : "";
  };
  return { program, docOf };
}

/**
 * Lists what some declaration files export, with its members. The classes, interfaces and components that those refer
 * to are listed too, however deep. Other type aliases and constants on the way are only followed.
 */
export function publicNames(entries: readonly string[]): PublicName[] {
  const found = new Map<string, PublicName>();
  const visited = new Set<string>();
  const parsed = new Map<string, ReturnType<typeof parse>>();

  /** With no `name`, it visits all of the file's exports. */
  const visit = (file: string, name: string | undefined, isExport: boolean): void => {
    if (visited.has(`${file} ${name} ${isExport}`)) return;
    visited.add(`${file} ${name} ${isExport}`);
    const { program, docOf } = parsed.get(file) ?? parse(file);
    parsed.set(file, { program, docOf });
    const follow = (from: string | undefined, other: string | undefined, isExported: boolean): void => {
      if (from === undefined) visit(file, other, isExported);
      else if (from.startsWith(".")) visit(join(dirname(file), from).replace(/\.[jt]s$/, ".d.ts"), other, isExported);
    };
    // A getter and its setter, or a function's overloads, share one comment.
    const note = (full: string, node: ESTree.Node): void => {
      if (!found.get(`${file} ${full}`)?.doc) found.set(`${file} ${full}`, { name: full, file, doc: docOf(node) });
    };
    for (const statement of program.body) {
      if (statement.type === "ExportAllDeclaration" && !statement.exported)
        follow(statement.source.value, name, isExport);
      for (const specifier of "specifiers" in statement ? statement.specifiers : []) {
        const from = "source" in statement ? statement.source?.value : undefined;
        if (specifier.type === "ImportSpecifier" && specifier.local.name === name)
          follow(from, nameOf(specifier.imported), isExport);
        if (specifier.type === "ExportSpecifier" && (name === undefined || nameOf(specifier.exported) === name))
          follow(from, nameOf(specifier.local), isExport);
      }
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (!node) continue;
      for (const declared of namesDeclaredBy(node)) {
        if (!declared || (name === undefined ? node === statement : declared !== name)) continue;
        for (const reference of referencesOf(program, statement)) follow(reference.from, reference.name, false);
        const fields = fieldsOfComponent(node);
        if (!isExport && !fields && node.type !== "ClassDeclaration" && node.type !== "TSInterfaceDeclaration")
          continue;
        note(declared, statement);
        for (const member of membersOf(fields ?? node)) {
          const key = "key" in member ? nameOf(member.key) : undefined;
          if (key && !("accessibility" in member && member.accessibility === "private"))
            note(`${declared}.${key}`, member);
        }
      }
    }
  };
  for (const entry of entries) visit(entry, undefined, true);
  return [...found.values()];
}
