import type { Reason } from "../model/finding.js";
import { wordsFor } from "../semantics/attribute-kinds.js";
import type { Project } from "../semantics/project.js";
import { type Named, namedAt } from "../semantics/names/symbols.js";
import { wordsBetween } from "../files/word-pattern.js";
import { readAttributeSpecifier } from "../lexer/attributes.js";
import { startingIn } from "../lexer/lexed-file.js";
import { namesAround } from "../parser/outline.js";
import { tokenListOf, type TokenList } from "../lexer/token-list.js";
import type { Token } from "../lexer/token.js";
import { Context } from "./context.js";
import { targetOf } from "./find-target.js";
import type { AttributeSite, Site } from "./site.js";
import { isKept, keep } from "../rule-api/rule.js";

const asValue = wordsBetween({ before: /[=&(),?:{<+*]\s*|return\s+/, after: /\s*[^\s(<]/ });

function isNoreturn(site: Site): site is AttributeSite {
  return site.kind === "attribute" && site.means === "noreturn" && !site.directive;
}

/** The legacy spellings of noreturn on one declaration, in every `#if` branch. */
export function noreturnSitesOn({ declared, token }: Named, context: Context): AttributeSite[] {
  const { outline, statement } = declared.located;
  const { view } = outline;
  const start = statement.first > 0 ? view.at(statement.first - 1).end : 0;
  const end = view.at(statement.kind === "function" ? statement.body : statement.last).end;
  return startingIn(context.sites, { start, end })
    .filter(isNoreturn)
    .filter((site) => {
      const target = targetOf(site, context);
      return isKept(target)
        ? site.problem !== null
        : target.declarations.some(
            ({ declarator, declared: { located } }) =>
              located.outline.view.at(declarator?.name?.word ?? -1).start === token.start,
          );
    });
}

export function saysNoreturn({ declared: { located, declaration } }: Named): boolean {
  return declaration.decorations.some((at) => {
    const specifier = readAttributeSpecifier(located.outline.view, at);
    return specifier?.attributes.some(
      ({ syntax, vendor, name }) => syntax === "standard" && vendor === "" && name === "noreturn",
    );
  });
}

/** With the GNU spelling, a function's address has a noreturn type. Null when nothing relies on that. */
export function whyTypeMatters(declarations: readonly Named[], context: Context): Reason | null {
  const [first] = declarations;
  if (!first) return null;
  const { project } = context.file;
  const name = first.token.text;
  if (name === "operator") return null;
  // A member's address is written with its class, or inside that class.
  const scope = first.declared.role === "member" ? namesAround(first.declared.located.scope).at(-1) : undefined;
  const pattern = asValue(name);
  const users = project
    .remember(`may take the address of ${scope} ${name}`, () =>
      project.index
        .mentioning(name)
        .filter((id) => (!scope || project.index.mentions(id, scope)) && project.files.mayMatch(id, pattern)),
    )
    .filter((id) =>
      declarations.some(({ file }) => project.includes.reaches(id, file.id) || !project.includes.isUnit(id)),
    );
  for (const file of users.map((id) => project.consult(id))) {
    const inMacros = file.lexed
      .directivesNaming(name)
      .flatMap(({ tokens }) =>
        tokens.filter((token) => token.text === name && takesAddress(token, tokenListOf(tokens))),
      );
    const taken = [
      ...file.lexed
        .occurrences(name)
        .filter((token) => takesAddress(token, file.lexed.tokens) && !namedAt(file, token)),
      ...inMacros,
    ];
    const isDeduced = (token: Token): boolean => {
      const { outline, position } = file.variants.first(token);
      const head = outline.view.slice({ first: outline.locate(position).statement.first, last: position });
      return !inMacros.includes(token) && head.some(({ text }) => /^(?:auto|decltype|_*typeof_*)$/.test(text));
    };
    const holders = taken.length > 0 ? filesWithNoreturnTypes(project, context) : [];
    const use = holders.some((id) => project.includes.reaches(file.id, id) || !project.includes.isUnit(file.id))
      ? taken[0]
      : taken.find(isDeduced);
    if (use)
      return keep(
        "noreturn-in-a-type",
        `the code at ${file.path}:${file.lexed.source.lineAt(use.start).number} may store \`${name}\` in a noreturn pointer, which Clang allows only with the GNU spelling`,
      );
  }
  return null;
}

function takesAddress({ index }: Token, tokens: TokenList): boolean {
  return (
    index > 0 &&
    !["(", "<", "::"].includes(tokens.text(index + 1)) &&
    ![".", "->", "using"].includes(tokens.text(index - 1))
  );
}

function filesWithNoreturnTypes(project: Project, { policy }: Context): number[] {
  return project.remember("noreturn types", () => {
    const macros = [...project.vocabulary].flatMap(([name, subjects]) => (subjects.includes("noreturn") ? [name] : []));
    return project.index.mentioningAny([...wordsFor("noreturn"), ...macros]).filter((id) => {
      const context = Context.of(project.consult(id), policy);
      return context.sites.filter(isNoreturn).some((site) => {
        const target = targetOf(site, context);
        return isKept(target) ? target.id !== "declared-by-macro" : target.kind !== "function";
      });
    });
  });
}
