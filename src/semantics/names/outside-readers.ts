// Doxygen and Qt's moc read the names of parameters, although the compiler does not need them.
import type { Token } from "../../lexer/token.js";
import { ACCESS_WORDS, wordSet } from "../../lexer/words.js";
import type { Named } from "./symbols.js";

const PARAMETER_TAG = /[\\@]param(?:\s*\[[^\]]*\])?[\s*/!]+([\w$]+(?:\s*,\s*[\w$]+)*)|<param\s+name="([\w$]+)"/g;
const MOC_SECTIONS = wordSet("slots Q_SLOTS signals Q_SIGNALS");
const MOC_TAGS = wordSet("Q_INVOKABLE Q_SLOT Q_SIGNAL Q_SCRIPTABLE");

/** The text from the code above a parameter's function to its body. Macros and pragmas may stand between it and its comment. */
export function headTextOf({ declared, file }: Named): { start: number; end: number } {
  const { outline, statement } = declared.located;
  const { view } = outline;
  const isOwn = statement.kind === "function" && !(declared.role === "parameter" && declared.of === "lambda");
  const end = view.at(isOwn ? statement.body : "visible" in declared ? declared.visible.first : statement.last).start;
  const above = declared.located.previous;
  const before = above?.kind === "macro" ? above.first - 1 : (above?.last ?? declared.located.scope.content.first - 1);
  return { start: file.variants.endOfCodeBefore(view, before + 1), end };
}

export function isDocumented(named: Named): boolean {
  const { lexed } = named.file;
  const tags = lexed
    .commentsIn(headTextOf(named))
    .flatMap((comment) => [...lexed.slice(comment).matchAll(PARAMETER_TAG)]);
  return tags.some(([, names, quoted]) => (names ?? quoted)?.split(/\s*,\s*/).includes(named.token.text));
}

/** Whether a parameter is that of a slot or an invokable method, defined in its class. */
export function isReadByMoc(named: Named): boolean {
  const { file, declared, token } = named;
  if (declared.role !== "parameter" || declared.of !== "function" || declared.located.scope.kind !== "class")
    return false;
  const { lexed } = file;
  if (lexed.tokensIn(headTextOf(named)).some(({ text }) => MOC_TAGS.has(text))) return true;
  if (![...MOC_SECTIONS].some((word) => lexed.occurrences(word).length > 0)) return false;
  const { view, position } = file.variants.written(token);
  let at = position;
  while (view.parent(at) >= 0 && view.text(view.parent(at)) !== "{") at = view.parent(at);
  const opensSection = ({ text }: Token): boolean => MOC_SECTIONS.has(text) || ACCESS_WORDS.has(text);
  const start = view.parent(at);
  while (at > start && !(view.text(at + 1) === ":" && opensSection(view.at(at))))
    at = Math.min(view.partner(at), at) - 1;
  return MOC_SECTIONS.has(view.text(at));
}
