import { indentAt } from "../src/edit/white-space.js";
import type { Change } from "../src/model/change.js";
import type { Reason } from "../src/model/finding.js";
import type { Handling } from "../src/semantics/macros/discard-reader.js";
import { isStdHidden } from "../src/semantics/names/nested-std.js";
import type { Named } from "../src/semantics/names/symbols.js";
import { isScalar, resolveType } from "../src/semantics/types/types.js";
import { mayBeVolatile } from "../src/semantics/types/volatility.js";
import { includeFor } from "../src/sites/add-include.js";
import { calleesOf, readCall } from "../src/sites/callees.js";
import type { Context } from "../src/sites/context.js";
import { markerStatementOf } from "../src/sites/marker-statement.js";
import { mayBeMustCheck, mustBeChecked } from "../src/sites/must-check.js";
import { valueOf } from "../src/sites/operand-value.js";
import { type Resolution, resolveName } from "../src/sites/resolve-name.js";
import type { MarkerSite } from "../src/sites/site.js";
import { specifiersAround } from "../src/sites/specifiers.js";
import { defineRule, isKept, keep } from "../src/rule-api/rule.js";
import type { Span } from "../src/files/source-file.js";
import { sharesUnwinding } from "../src/sites/unwinding.js";
import { unbracketed } from "../src/lexer/calls.js";
import type { LexedFile } from "../src/lexer/lexed-file.js";
import type { Located } from "../src/parser/outline.js";
import { spanOf, type Token } from "../src/lexer/token.js";
import type { TokenRange } from "../src/lexer/view.js";

export const ignoreResult = defineRule({
  name: "ignore-result",
  summary: "Replace a marker around a call or a capture with std::ignore =.",
  explanation: `UNUSED(f()), a project's IGNORE_RESULT(f()), a marker macro on a lambda's capture, and a cast to void of a \
result that must be checked become an assignment to std::ignore, and #include <tuple> is added. It needs proof that the \
operand has a value and that the old macro evaluated it.`,
  example: {
    before: "#define UNUSED(x) (void)(x)\n\nint flush(int fd);\nvoid done() { UNUSED(flush(1)); }",
    after:
      "#include <tuple>\n\n#define UNUSED(x) (void)(x)\n\nint flush(int fd);\nvoid done() { std::ignore = flush(1); }",
  },
  onByDefault: true,
  subjects: ["marker", "void-cast"],
  sites: ["marker"],

  claims(site, context) {
    const [operand, ...more] = site.operands;
    // A pack needs the call around it to expand in.
    if (!operand || more.length > 0 || site.problem || operand.at(-1)?.text === "...") return false;
    if (site.names) return site.form !== "cast" && captureOf(site, context) !== null;
    return site.form === "cast" ? isCheckedCall(site, context) : holdsCall(operand);
  },

  judge(site, context) {
    const statement = markerStatementOf(site, context);
    if (isKept(statement)) return statement;
    if (statement.start !== site.start || statement.markers.length > 1)
      return keep("not-a-statement", "the marker is part of a larger expression");
    const capture = captureOf(site, context);
    const { located, run } = operandOf(site, context);
    const obstacle =
      (capture ? whyNotTheCapture(site, capture) : whyNotTheResult(site, run, located, context)) ??
      whyNotHere(site, located, context);
    if (obstacle) return obstacle;
    const include = includeFor("tuple", site.first, context);
    if (isKept(include)) return include;
    const needsBrackets = located.outline.view.split(run, ",", true).length > 1;
    return {
      title: "Assign to std::ignore",
      why: capture
        ? "A capture cannot take an attribute, and this keeps it captured."
        : "The operand has a value, and it is still evaluated.",
      changes: [...include, ...assignment(site, { needsBrackets, hasSemicolon: statement.hasSemicolon }, context)],
    };
  },
});

function holdsCall(operand: readonly Token[]): boolean {
  return operand.some(({ text }, i) => text === "(" && i > 0 && operand[i - 1]?.text !== "(");
}

function operandOf(
  { operands: [written = []], first }: MarkerSite,
  { file }: Context,
): { located: Located; run: TokenRange } {
  const { outline, position } = file.variants.first(first);
  const operand = unbracketed(written);
  const [head, tail] = [operand[0] ?? first, operand.at(-1) ?? first];
  return { located: outline.locate(position), run: { first: outline.view.find(head), last: outline.view.find(tail) } };
}

function isCheckedCall(site: MarkerSite, context: Context): boolean {
  const isCandidate = ({ kind, text }: Token): boolean => kind === "word" && mayBeMustCheck(text, context.file);
  if (site.directive || !site.operands[0]?.some(isCandidate)) return false;
  const { located, run } = operandOf(site, context);
  const call = run.first >= 0 && run.last >= 0 ? readCall(located, run) : null;
  const callees = call && mayBeMustCheck(call.name.text, context.file) ? calleesOf(call, located, context) : null;
  return callees !== null && mustBeChecked(callees);
}

type Capture = Extract<Resolution, { kind: "capture" }> & { readonly name: Token };

function captureOf({ names, directive }: MarkerSite, context: Context): Capture | null {
  const [name, ...more] = names ?? [];
  if (!name || more.length > 0 || directive) return null;
  const readings = context.file.variants.every(name);
  const resolution = readings && resolveName(name, readings, context);
  return resolution?.kind === "capture" ? { ...resolution, name } : null;
}

function does({ discard }: MarkerSite, ...handlings: Handling[]): boolean {
  return handlings.some((handling) => discard.handlings.has(handling));
}

function notEvaluated({ spelling }: MarkerSite): Reason {
  const fact = `\`${spelling}\` is not known to evaluate its operand in every configuration, and std::ignore would`;
  return keep("not-evaluated", fact);
}

function whyNotTheResult(site: MarkerSite, run: TokenRange, located: Located, context: Context): Reason | null {
  if (does(site, "omits", "mentions")) return notEvaluated(site);
  if (does(site, "assigns", "addresses"))
    return keep("may-have-effect", `\`${site.spelling}\` does more than evaluate its operand once`);
  const value = valueOf(run, located, context);
  if (value === "volatile")
    return keep("volatile-access", "the operand may be volatile, and std::ignore would not read it");
  if (value === "unproved" && !does(site, "binds", "copies"))
    return keep("result-not-proved", "the operand is not known to have a value, which std::ignore needs");
  const mayBeClass = value === "value" || value === "object";
  if ((value === "object" && does(site, "copies")) || (site.discard.converts && mayBeClass))
    return keep("may-have-effect", `\`${site.spelling}\` copies or converts the result, which runs code for a class`);
  // `operator bool` can have effects: some result types record that they were checked.
  return does(site, "tests") && value !== "scalar"
    ? keep("may-have-effect", "the old form tests the result, which runs code if its type is a class")
    : null;
}

function whyNotTheCapture(site: MarkerSite, { name, declarations, isByName }: Capture): Reason | null {
  if (does(site, "omits") || (does(site, "mentions") && !isByName)) return notEvaluated(site);
  const quoted = `\`${name.text}\``;
  const types = declarations.map((named) => ({ ...named, depth: 0 }));
  if (types.some((type) => mayBeVolatile(type)))
    return keep("volatile-access", `${quoted} may be volatile, and std::ignore would not read it`);
  const isNoClass = types.length > 0 && types.every(isScalar);
  if (does(site, "assigns", "addresses", "tests", "copies") && !isNoClass)
    return keep("may-have-effect", `\`${site.spelling}\` runs code if ${quoted} is of class type`);
  // A cast reads a constant without capturing it. A reference to it would capture it.
  if (!isByName && declarations.some(isLocalConstant))
    return keep("lambda-capture", `the constant ${quoted} may not be captured now, and std::ignore would capture it`);
  if (declarations.some(mayBeUninitialised))
    return keep("no-std-ignore-here", `${quoted} may be uninitialised, and compilers warn when it is passed on`);
  return null;
}

function isLocalConstant({ declared: { role, declaration } }: Named): boolean {
  return role === "local" && (declaration.specifiers.has("const") || declaration.specifiers.has("constexpr"));
}

function mayBeUninitialised(named: Named): boolean {
  const { initialiser, derivations, bindings } = named.declarator;
  if (named.declared.role !== "local" || initialiser || derivations[0] === "function" || bindings >= 0) return false;
  return resolveType({ ...named, depth: 0 }).some((type) => type.kind !== "class" || type.definition);
}

function whyNotHere({ first, names }: MarkerSite, located: Located, context: Context): Reason | null {
  const specifiers = specifiersAround(located, context);
  if (specifiers.has("__device__") || specifiers.has("__global__"))
    return keep("no-std-ignore-here", "CUDA device code cannot use std::ignore");
  const macro = context.file.macrosAt(first.start)("ignore");
  if (macro?.source === "reach" && macro.definitions.some(({ parameters }) => !parameters))
    return keep("no-std-ignore-here", "`ignore` is a macro here");
  // The result becomes a temporary, for which Clang gives the call a landing pad of its own.
  if (!names && sharesUnwinding(located, context.file))
    return keep(
      "no-std-ignore-here",
      "beside other calls that unwind the same way, Clang would generate other code for exceptions",
    );
  return context.lacks(first, specifiers.has("constexpr") ? "constexpr-std-ignore" : "std-ignore");
}

interface Punctuation {
  readonly needsBrackets: boolean;
  readonly hasSemicolon: boolean;
}

function assignment(site: MarkerSite, { needsBrackets, hasSemicolon }: Punctuation, { file }: Context): Change[] {
  const { path, lexed } = file;
  const tokens = unbracketed(site.operands[0] ?? []);
  const operand = spanOf(tokens[0] ?? site.first, tokens.at(-1) ?? site.last);
  const before = { start: site.start, end: operand.start };
  const after = { start: operand.end, end: site.end };
  const [open, close] = needsBrackets ? ["(", ")"] : ["", ""];
  const target = `${isStdHidden(file) ? "::" : ""}std::ignore`;
  const leading = commentsOf(before, lexed).map((comment) => (comment.endsWith("/") ? `${comment} ` : comment));
  const trailing = commentsOf(after, lexed).map((comment) => ` ${comment}`);
  return [
    { kind: "replace", path, ...before, text: `${target} = ${leading.join("")}${open}` },
    { kind: "replace", path, ...after, text: `${close}${trailing.join("")}${hasSemicolon ? "" : ";"}` },
  ];
}

/** The comments in a span. A `//` comment comes with the line break and the indent that follow it. */
function commentsOf(span: Span, lexed: LexedFile): string[] {
  const { source } = lexed;
  return lexed.commentsIn(span).map((comment) => {
    const text = lexed.slice(comment);
    if (!text.startsWith("//")) return text;
    return text + source.endingAt(comment.end) + indentAt(source, source.lineAt(comment.end).next);
  });
}
