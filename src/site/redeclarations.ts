import { declarationsIn, type Named } from "../project/symbols.js";
import { resolveType } from "../project/types.js";
import { declaredAround, declaresFunction, parametersOf } from "../syntax/declared.js";
import { isInclude } from "../syntax/lexer.js";
import { namesAround } from "../syntax/outline.js";
import { liesIn } from "../syntax/token.js";
import { targetOf } from "../project/includes.js";

/** The declarations of one function, and those that may be of it or of an overload. */
export interface Redeclarations {
  /** In the order of their paths and places. */
  readonly same: readonly Named[];
  readonly doubtful: readonly Named[];
}

type Match = "same" | "different" | "doubtful";

/** Every declaration of a function that can meet this one in a translation unit, directly or through another. */
export function redeclarationsOf(own: Named): Redeclarations {
  const { project } = own.file;
  const candidates = project.index
    .mentioning(own.token.text)
    .flatMap((id) => declarationsIn(id === own.file.id ? own.file : project.consult(id), own.token.text))
    .filter(
      (named) =>
        declaresFunction(named.declared, named.declarator) && !named.declared.declaration.specifiers.has("typedef"),
    );
  const same = new Set([candidates.find(({ token }) => token === own.token) ?? own]);
  const doubtful = new Set<Named>();
  for (const known of same) {
    for (const other of candidates) {
      const match =
        !same.has(other) && canMeet(known, other) && isSameName(known, other)
          ? compareParameters(known, other)
          : "different";
      if (match !== "different") (match === "same" ? same : doubtful).add(other);
    }
  }
  const inOrder = (some: Named[]): Named[] =>
    some.sort((a, b) => a.file.id - b.file.id || a.token.start - b.token.start);
  return { same: inOrder([...same]), doubtful: inOrder([...doubtful].filter((named) => !same.has(named))) };
}

/** Whether the compiler has always seen one of the others by the time it comes to this declaration. */
export function comesLater(named: Named, others: readonly Named[]): boolean {
  const { file, token, declarator } = named;
  if ((declarator.name?.qualifiers.length ?? 0) > 0) return true;
  const { includes } = file.project;
  const lines = file.lexed
    .directivesIn({ start: 0, end: token.start })
    .filter((line) => isInclude(line) && liesIn(token.branch, line.branch));
  return others.some((other) => {
    if (other.file.id === file.id)
      return (
        other.token.start < token.start && liesIn(token.branch, other.token.branch) && other.declared.role !== "local"
      );
    return lines.some((line) =>
      includes
        .resolve(file.id, targetOf(line))
        .some((id) => includes.reaches(id, other.file.id) && !includes.reaches(id, file.id)),
    );
  });
}

function canMeet({ file: one }: Named, { file: other }: Named): boolean {
  const { includes } = one.project;
  // Code outside the tree may include any two headers.
  if (!includes.isUnit(one.id) && !includes.isUnit(other.id)) return true;
  return includes.reaches(one.id, other.id) || includes.reaches(other.id, one.id);
}

function scopeOf({ declared, declarator }: Named): string[] {
  const around = namesAround(declared.located.scope);
  const isFriend = declared.declaration.specifiers.has("friend");
  return [...(isFriend ? around.slice(0, -1) : around), ...(declarator.name?.qualifiers ?? [])].filter(
    (name) => name !== "",
  );
}

function hasCLinkage({ declared }: Named): boolean {
  return declared.declaration.specifiers.has("linkage") || declared.located.scope.kind === "linkage";
}

/** After `using namespace`, a qualified name spells only the end of its scope. */
function isSameName(one: Named, other: Named): boolean {
  if (one.declarator.name?.text !== other.declarator.name?.text) return false;
  if (hasCLinkage(one) && hasCLinkage(other)) return true;
  const endsWith = (whole: Named, part: Named): boolean => {
    const qualifiers = part.declarator.name?.qualifiers ?? [];
    return qualifiers.length > 0 && `::${scopeOf(whole).join("::")}`.endsWith(`::${qualifiers.join("::")}`);
  };
  return scopeOf(one).join() === scopeOf(other).join() || endsWith(one, other) || endsWith(other, one);
}

function compareParameters(one: Named, other: Named): Match {
  const [first, second] = [parameterTypes(one), parameterTypes(other)];
  if (first.length !== second.length || qualifiersOf(one) !== qualifiersOf(other)) return "different";
  const isTemplate = ({ declared, declarator }: Named): boolean | null =>
    declarator.name?.qualifiers.length ? null : declared.declaration.specifiers.has("template");
  if (isTemplate(one) === !isTemplate(other) && isTemplate(other) !== null) return "different";
  const matches = first.map((type, i): Match => {
    if (type.text === second[i]?.text) return "same";
    const [meaning, otherMeaning] = [type.meaning(), second[i]?.meaning()];
    if (!meaning || !otherMeaning) return "doubtful";
    return meaning === otherMeaning && meaning.startsWith("?")
      ? "doubtful"
      : meaning === otherMeaning
        ? "same"
        : "different";
  });
  return matches.includes("different") ? "different" : matches.includes("doubtful") ? "doubtful" : "same";
}

/** The `const` after a member function's parameters. */
function qualifiersOf({ declared, declarator }: Named): boolean {
  const { view } = declared.located.outline;
  return view.text(view.skip(declarator.parameterLists[0] ?? 0)) === "const";
}

interface ParameterType {
  /** As it is written, without the name and what does not tell overloads apart. */
  readonly text: string;
  /** With its aliases followed: equal for equal types, starting with `?` where unequal ones may share it. Null when unknown. */
  readonly meaning: () => string | null;
}

function parameterTypes({ file, declared: { located }, declarator: own }: Named): ParameterType[] {
  const { outline } = located;
  const { view } = outline;
  const runs = parametersOf(outline, own.parameterLists[0] ?? 0).filter(
    ({ first, last }) => first !== last || view.text(first) !== "void",
  );
  return runs.map((run): ParameterType => {
    const declared = declaredAround(outline, run.first);
    const { type, declarators: [declarator] = [], specifiers } = declared?.declaration ?? {};
    if (!declared || !type)
      return {
        text: view
          .slice(run)
          .map(({ text }) => text)
          .join(" "),
        meaning: () => null,
      };
    const shape = (declarator?.derivations ?? []).map((kind, i) => (kind === "array" && i === 0 ? "pointer" : kind));
    const beforeStar = view.seek(run, "*", "&", "&&", "[");
    const isConst =
      shape.length > 0 && specifiers?.has("const") && view.seek({ first: run.first, last: beforeStar }, "const") >= 0;
    const suffix = `${isConst ? " const" : ""} ${shape.join()}${view.seek(run, "&&") >= 0 ? "&&" : ""}`;
    const words = view
      .slice(type)
      .map(({ text }) => text)
      .filter((text) => !["struct", "class", "enum", "union"].includes(text));
    const base = words.length > 1 ? words.filter((word) => word !== "int").join(" ") : words.join();
    const meaning = (): string | null => {
      const kinds = new Set(
        resolveType({ file, declared, declarator: undefined, depth: 0 }).map((resolved) => {
          if (resolved.kind === "arithmetic")
            return /_t$|^[A-Z]/.test(resolved.spelling) ? null : resolved.spelling.replace(/(?<=.) int$/, "");
          return resolved.kind === "class"
            ? `?${resolved.name}`
            : resolved.kind === "void"
              ? "void"
              : resolved.kind === "enum"
                ? "?enum"
                : null;
        }),
      );
      const [only] = kinds;
      return kinds.size === 1 && only ? only + suffix : shape[0] === "reference" ? "?reference" : null;
    };
    return { text: base + suffix, meaning };
  });
}
