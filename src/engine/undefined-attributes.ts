// An attribute macro with no definition in sight is no site, so the report says nothing of it. `--list-macros` names it.
import type { TokenList } from "../lexer/token-list.js";
import { STATEMENT_WORDS } from "../lexer/words.js";
import type { Project } from "../semantics/project.js";

/** How the name of such a macro ends, for each attribute. */
const ENDINGS = {
  deprecated: "DEPRECATED(?:_(?:MSG|FOR|X))?",
  noreturn: "NO_?RETURN",
  nodiscard: "NO_?DISCARD|MUST_USE_RESULT|WARN_UNUSED_RESULT",
  fallthrough: "FALL_?THROUGH",
  maybe_unused: "MAYBE_UNUSED|ATTR(?:IBUTE)?_UNUSED",
};

const ATTRIBUTES = Object.keys(ENDINGS);
const NAME = new RegExp(`\\b(?:[A-Z\\d_]*_)?(?:(${Object.values(ENDINGS).join(")|(")}))(?:_ATTRIBUTE)?_*\\b`, "g");

/** An undefined name that may be an attribute macro. */
export interface UndefinedAttribute {
  /** The standard attribute that its name suggests. */
  readonly attribute: string;
  readonly uses: number;
}

/** Those of the files to rewrite, by name. */
export function findUndefinedAttributes(project: Project): Map<string, UndefinedAttribute> {
  const found = new Map<string, UndefinedAttribute>();
  for (const id of [...project.tree.files.keys()].filter((one) => project.files.isRewritable(one))) {
    const lexed = project.files.consult(id);
    const matches = new Map([...lexed.source.text.matchAll(NAME)].map(([name, ...endings]) => [name, endings]));
    for (const [name, endings] of matches) {
      const uses = lexed.occurrences(name).filter(({ index }) => standsAsAttribute(lexed.tokens, index)).length;
      const attribute = ATTRIBUTES[endings.findIndex(Boolean)];
      if (attribute && uses > 0 && isUndefined(name, project))
        found.set(name, { attribute, uses: uses + (found.get(name)?.uses ?? 0) });
    }
  }
  return found;
}

/** An alias of a name that is no macro counts too. */
function isUndefined(name: string, { scopes }: Project): boolean {
  const definitions = scopes.anywhere(name)?.definitions ?? [];
  return definitions.every(
    ({ body: [word, ...more] }) => word?.kind === "word" && more.length === 0 && !scopes.anywhere(word.text),
  );
}

/** A constant of such a name stands beside an operator or a comma. */
function standsAsAttribute(tokens: TokenList, index: number): boolean {
  const [previous, next] = [tokens.text(index - 1), tokens.text(index + 1)];
  const followsWord = tokens.kind(index - 1) === "word" && !STATEMENT_WORDS.has(previous);
  return (
    tokens.kind(index + 1) === "word" || (["(", ";"].includes(next) && (followsWord || /^[;{}):]?$/.test(previous)))
  );
}
