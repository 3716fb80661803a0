import type { Token } from "../../lexer/token.js";
import { isInCapitals, isKeyword, STATEMENT_WORDS } from "../../lexer/words.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Lookup, Macro } from "../../preprocessor/macro-scope.js";

/** What the bodies of a macro, and of the macros that it uses, can do to the function that it stands in. */
export interface BodyWords {
  /** Every word and number that may be a name of the caller's, or a part of one. */
  readonly words: ReadonlySet<string>;
  /** Names in capitals that are called and have no definition. */
  readonly unknown: ReadonlySet<string>;
  readonly pastes: boolean;
  readonly stringizes: boolean;
  /** It opens a brace that it does not close, or closes one that it did not open. */
  readonly isUnbalanced: boolean;
}

interface OwnWords extends Omit<BodyWords, "words" | "unknown"> {
  readonly words: readonly string[];
  readonly called: readonly string[];
}

const ownWords = new WeakMap<Macro, OwnWords>();

export function bodyWordsOf(macro: Macro, lookup: Lookup): BodyWords {
  const result = {
    words: new Set<string>(),
    unknown: new Set<string>(),
    pastes: false,
    stringizes: false,
    isUnbalanced: false,
  };
  const macros = new Set([macro]);
  for (const one of macros) {
    const own = ownWords.get(one) ?? readOwnWords(one.definitions);
    ownWords.set(one, own);
    result.pastes ||= own.pastes;
    result.stringizes ||= own.stringizes;
    result.isUnbalanced ||= own.isUnbalanced;
    for (const word of own.words) {
      const inner = result.words.has(word) ? null : lookup(word);
      if (inner) macros.add(inner);
      result.words.add(word);
    }
    for (const name of own.called) if (!lookup(name)) result.unknown.add(name);
  }
  return result;
}

function readOwnWords(definitions: readonly Definition[]): OwnWords {
  const own = { words: [] as string[], called: [] as string[], pastes: false, stringizes: false, isUnbalanced: false };
  for (const definition of definitions) {
    const body = definition.peekAtBody();
    let depth = 0;
    for (let i = 0, previous, token; (token = body[i]); i++, previous = token) {
      const { kind, text } = token;
      if (kind === "punctuator") {
        depth += Number(text === "{") - Number(text === "}");
        own.isUnbalanced ||= depth < 0;
        own.pastes ||= text === "##" && previous?.text !== ",";
        own.stringizes ||= text === "#";
      } else if (kind !== "literal" && !definition.parameters?.includes(text) && !isKeyword(text)) {
        const isMember = isMemberAccess(previous);
        if (!isMember || isInCapitals(text)) own.words.push(text);
        const isCalled = !isMember && body[i + 1]?.text === "(" && previous?.text !== "##";
        if (isCalled && isInCapitals(text) && text !== "__VA_OPT__") own.called.push(text);
      }
    }
    own.isUnbalanced ||= depth !== 0;
  }
  return own;
}

/** Whether the name after this token belongs to a class or namespace. */
export function isMemberAccess(previous: Token | undefined): boolean {
  return previous?.text === "." || previous?.text === "->" || previous?.text === "::";
}

/** The variables that a macro leaves in scope. */
export interface MacroDeclarations {
  readonly names: ReadonlySet<string>;
  /** The places of the arguments that name one. */
  readonly byArgument: ReadonlySet<number>;
}

const declarations = new WeakMap<Macro, MacroDeclarations>();

export function declaredBy(macro: Macro): MacroDeclarations {
  const known = declarations.get(macro);
  if (known) return known;
  const found = { names: new Set<string>(), byArgument: new Set<number>() };
  for (const { body, parameters } of macro.definitions) {
    const lastCloser = body.findLastIndex(({ text }) => text === "}");
    let depth = 0;
    let followsType = false;
    body.forEach(({ kind, text }, i) => {
      depth += Number(text === "{") - Number(text === "}");
      const isName =
        kind === "word" && !isKeyword(text) && ["=", ";", ":", "(", "{", "[", undefined].includes(body[i + 1]?.text);
      if (followsType && isName && (depth <= 0 || i > lastCloser)) {
        if (parameters?.includes(text)) found.byArgument.add(parameters.indexOf(text));
        else found.names.add(text);
      }
      if (!["*", "&", "&&"].includes(text))
        followsType = text === ">" || (kind === "word" && !STATEMENT_WORDS.has(text));
    });
  }
  declarations.set(macro, found);
  return found;
}
