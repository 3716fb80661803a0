// The `--define` that frees a site which is kept for what its macro is.
import type { Reason } from "../model/finding.js";
import { because, type ReasonId, unlockedByDefines } from "../model/reasons.js";
import type { Attribute } from "../lexer/attributes.js";
import { callAt } from "../lexer/calls.js";
import { spell, type Token } from "../lexer/token.js";
import { STATEMENT_WORDS } from "../lexer/words.js";
import { PLACEHOLDERS } from "../preprocessor/expansion.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import type { AttributeSite, MarkerSite, Site } from "./site.js";

/** What the user must know to be so before passing the option. */
const PREMISES: Partial<Record<ReasonId, string>> = {
  "macro-bundles-attributes": "If the others can go",
  "macro-definitions-differ": "If it can mean the same in every build",
  "macro-too-complex": "If that is all it comes to",
  "macro-argument-lost": "If the argument can go",
  "project-switch": "If the switch can go",
};

/** A reason whose advice is the `--define` for the site's macro. For any other site or id, it has the usual advice. */
export function becauseOfMacro(id: ReasonId, fact: string, site: Site, file: ParsedFile): Reason {
  const premise = PREMISES[id];
  const needed = premise && site.kind === "attribute" ? site.macro?.indispensable : undefined;
  if (needed) return because(id, fact, `The program may depend on its \`${needed}\`, so leave the site as it is.`);
  const define = premise && !site.directive ? defineFor(site, file) : null;
  return premise && define ? unlockedByDefines(id, fact, premise, [define]) : because(id, fact);
}

function defineFor(site: Site, file: ParsedFile): string | null {
  if (site.kind === "marker") return site.form === "macro" ? markerDefinition(site, file) : null;
  if (site.kind === "attribute") return site.macro && attributeDefinition(site, file);
  if (site.kind !== "intrinsic" || !site.macro) return null;
  const [form, name] = site.intrinsics[0]?.split(":") ?? [];
  return name ? `${site.spelling}(x)=${form === "function" ? `${name}(x)` : `__attribute__((${name}(x)))`}` : null;
}

function markerDefinition({ spelling, first, last, operands, macro }: MarkerSite, { lexed }: ParsedFile): string {
  const [previous, next] = [lexed.tokens.get(first.index - 1), lexed.tokens.text(last.index + 1)];
  const followsType =
    previous?.kind === "word" ? !STATEMENT_WORDS.has(previous.text) : /^[*&>]/.test(previous?.text ?? "");
  // An empty macro serves around a parameter's name too.
  if (followsType && [",", ")", "[", "="].includes(next)) return `${spelling}(x)=`;
  const isList = operands.length !== 1 || macro?.definitions.some(({ isVariadic }) => isVariadic);
  const end = [";", ",", ")"].includes(next) ? "" : ";";
  return `${spelling}${isList ? "(...)=(void)(__VA_ARGS__)" : "(x)=(void)(x)"}${end}`;
}

function attributeDefinition(
  { spelling, first, last, means, attribute, macro }: AttributeSite,
  file: ParsedFile,
): string {
  const values = last === first ? null : (callAt(file.lexed.tokens, first.index + 1)?.values ?? []);
  if (!values) return `${spelling}=${specifierOf(attribute, spell)}`;
  const names = values.map((_, index) => (values.length === 1 ? "x" : `x${index + 1}`));
  const head = `${spelling}(${names.join(",")})`;
  // As in `ATTRIBUTE(noreturn)`. The other uses name other attributes.
  const isName = ({ text }: Token): boolean => text === attribute.name || text === `__${attribute.name}__`;
  const given = values.find((value) => value.some(isName));
  if (given) {
    const list = attribute.syntax === "declspec" ? "__declspec(__VA_ARGS__)" : "__attribute__((__VA_ARGS__))";
    return `${spelling}(...)=${given[0]?.text === "(" ? "__attribute__(__VA_ARGS__)" : list}`;
  }
  const withParameters = (tokens: readonly Token[]): string => {
    const passed = names[values.findIndex((value) => value.length > 0 && spell(value) === spell(tokens))];
    const parts = tokens.map(({ kind, text }) => {
      const named = text.replace(PLACEHOLDERS, (_, index: string) => names[Number(index)] ?? "");
      return kind === "literal" && named !== text ? `#${named.slice(1, -1)}` : named;
    });
    return passed ?? parts.join(" ");
  };
  const wrapped = names[macro?.wrapsSomewhere ?? -1];
  // Its argument is a name, of which some definition makes another.
  if (means === "maybe_unused" && macro?.problem && names.length === 1 && !wrapped) return `${head}=`;
  return `${head}=${specifierOf(attribute, withParameters)}${wrapped ? ` ${wrapped}` : ""}`;
}

function specifierOf(
  { syntax, vendor, name, arguments: values }: Attribute,
  write: (value: readonly Token[]) => string,
): string {
  const text = values?.length ? `${name}(${values.map((value) => write(value)).join(",")})` : name;
  if (syntax === "standard") return `[[${vendor ? `${vendor}::` : ""}${text}]]`;
  if (syntax === "declspec") return `__declspec(${text})`;
  if (name === "forceinline") return "__forceinline";
  return name === "alignas" ? text : `__attribute__((${text}))`;
}
