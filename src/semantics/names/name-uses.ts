import type { Span } from "../../files/source-file.js";
import type { Token } from "../../lexer/token.js";
import { isMemberAccess } from "../macros/body-words.js";
import { hiddenUse } from "../macros/macro-uses.js";
import { nearestDeclarations } from "./local-declarations.js";
import type { Named } from "./symbols.js";
import type { ParsedFile } from "../parsed-file.js";

/** Everything that uses a declared name, or may. */
export interface Uses {
  /** Its occurrences in the code. */
  readonly tokens: readonly Token[];
  /** What may use it without our seeing how, as the start of a sentence. */
  readonly hidden: string | null;
  readonly isDocumented: boolean;
}

const PARAMETER_TAG = /[\\@]param(?:\s*\[[^\]]*\])?[\s*/!]+([\w$]+(?:\s*,\s*[\w$]+)*)|<param\s+name="([\w$]+)"/g;

/** @param declarations One declaration, in each variant that shows it. */
export function usesOf(
  declarations: readonly Named[],
  ignored: ReadonlySet<Token>,
  file: ParsedFile,
  spelling?: string,
): Uses {
  const [named] = declarations;
  if (!named) return { tokens: [], hidden: null, isDocumented: false };
  const name = spelling ?? named.token.text;
  const span = scopeOf(declarations, file);
  const { lexed } = file;
  const isOwn = (token: Token): boolean =>
    !ignored.has(token) && token !== named.token && mayMean(token, declarations, file);
  const tokens = lexed.occurrences(name, span).filter(isOwn);
  const line = lexed
    .directivesIn(span)
    .find(({ name: kind, tokens }) => ["define", "pragma"].includes(kind) && tokens.some(({ text }) => text === name));
  const hidden = line ? `a #${line.name} line names it` : hiddenUse(name, span, file);
  return { tokens, hidden, isDocumented: isDocumented(named, file) };
}

function scopeOf(declarations: readonly Named[], file: ParsedFile): Span {
  const spans = declarations.map(({ declared }) => {
    const { outline, statement } = declared.located;
    const { view } = outline;
    const visible = "visible" in declared ? declared.visible : statement;
    const first = declared.role === "parameter" && declared.of === "function" ? statement.first : visible.first;
    // A `}` with no partner shows that braces were misread, and so the function may end later than it seems to.
    const stray = view.unmatched.findLast((at) => at > visible.last && view.text(at) === "}");
    return view.span({ first, last: stray ?? visible.last });
  });
  const start = Math.min(...spans.map((span) => span.start));
  return { start, end: Math.min(Math.max(...spans.map((span) => span.end)), file.lexed.source.length) };
}

function mayMean(token: Token, declarations: readonly Named[], file: ParsedFile): boolean {
  const { tokens } = file.lexed;
  const [previous, next] = [tokens.get(token.index - 1), tokens.get(token.index + 1)];
  const isOfAnotherKind =
    isMemberAccess(previous) || ["struct", "union", "enum", "goto"].includes(previous?.text ?? "");
  const isLabel = next?.text === ":" && previous?.text === ";";
  if ((isOfAnotherKind || isLabel) && previous?.branch === token.branch) return false;
  return declarations.some(({ declared, token: own }) => {
    const { outline, statement } = declared.located;
    const position = outline.view.find(token);
    if (position < 0 || !("visible" in declared) || position > declared.visible.last) return true;
    const isInHead =
      statement.kind === "function" && position < statement.body && outline.view.parent(position) < statement.first;
    // The function's own name, and the member that an initialiser names.
    if (
      isInHead &&
      (position < declared.visible.first || (position > statement.headEnd && ["(", "{"].includes(next?.text ?? "")))
    )
      return false;
    const located = outline.locate(position);
    const inner = nearestDeclarations(token, position, located, file);
    const isShadowed =
      inner.isComplete && inner.found.every((other) => other.token.start > own.start && isSurelyDeclaration(other));
    return !isShadowed || inner.found.length === 0;
  });
}

/** `a * x;` and `a(b * x);` could be expressions. A keyword or an initialiser settles it. */
function isSurelyDeclaration({ declared, declarator }: Named): boolean {
  if (declared.role === "parameter") return declared.of === "lambda" || declared.of === "handler";
  return (
    declared.declaration.guessedMacros.length === 0 &&
    (declarator.initialiser !== null || declarator.derivations.length === 0)
  );
}

function isDocumented({ declared, token }: Named, file: ParsedFile): boolean {
  if (declared.role !== "parameter") return false;
  const { outline, statement } = declared.located;
  const { view } = outline;
  const end = view.at(statement.kind === "function" ? statement.body : declared.visible.first).start;
  // A macro on the line above, such as an export macro, may stand between the comment and the function.
  const above = declared.located.previous;
  const first = above?.kind === "macro" ? above.first : statement.first;
  const start = first > 0 ? view.at(first - 1).end : 0;
  const tags = file.lexed
    .commentsIn({ start, end })
    .flatMap((comment) => [...file.lexed.slice(comment).matchAll(PARAMETER_TAG)]);
  return tags.some(([, names, quoted]) => (names ?? quoted)?.split(/\s*,\s*/).includes(token.text));
}
