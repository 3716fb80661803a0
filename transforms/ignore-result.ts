import {
  type CapturedName,
  defineRule,
  type Expression,
  type Marker,
  type MarkerContext,
  match,
  type Reason,
} from "../src/rule-api/index.js";

/** In such a function an assignment operator is not inlined, or is instrumented although the function must not be. */
const ATTRIBUTES_AGAINST_INLINING = ["no_instrument_function", "interrupt", "optimize", "optnone", "target"];

export const ignoreResult = defineRule({
  name: "ignore-result",
  docs: {
    summary: "Replace a marker around a call or a capture with std::ignore =.",
    explanation: `UNUSED(f()), a project's IGNORE_RESULT(f()), a marker macro on a lambda's capture, and a cast to void of a \
result that must be checked become an assignment to std::ignore, and #include <tuple> is added. It needs proof that the \
operand has a value and that the old macro evaluated it.`,
    example: {
      before: "#define UNUSED(x) (void)(x)\n\nint flush(int fd);\nvoid done() { UNUSED(flush(1)); }",
      after:
        "#include <tuple>\n\n#define UNUSED(x) (void)(x)\n\nint flush(int fd);\nvoid done() { std::ignore = flush(1); }",
    },
  },
  onByDefault: true,
  match: match.either(
    match.marker().where(marksCallOrCapture),
    match.voidCast().where((cast) => !cast.marksNames && cast.operands.some(({ mustBeUsed }) => mustBeUsed === "yes")),
  ),

  check(marker, context) {
    const capture = marker.capture();
    const reason =
      marker.whyNotAStatement() ??
      (capture ? whyNotTheCapture(marker, capture, context) : whyNotTheResult(marker, context)) ??
      whyNotHere(marker, context);
    const why = capture
      ? "A capture cannot take an attribute, and this keeps it captured."
      : "The operand has a value, and it is still evaluated.";
    return reason ?? context.fixer.assignToStdIgnore(why);
  },
});

/** Null unless there is one. A pack needs the call around it to expand in. */
function operandOf({ operands: [operand, ...more], isUnderstood }: Marker): Expression | null {
  return operand && more.length === 0 && isUnderstood && !operand.isPackExpansion ? operand : null;
}

function marksCallOrCapture(marker: Marker): boolean {
  const operand = operandOf(marker);
  return operand !== null && (marker.marksNames ? marker.capture() !== null : operand.holdsCall !== "no");
}

function notEvaluated({ spelling }: Marker): string {
  return `\`${spelling}\` is not known to evaluate its operand in every configuration, and std::ignore would`;
}

function whyNotTheResult(marker: Marker, { keep }: MarkerContext): Reason | null {
  const quoted = `\`${marker.spelling}\``;
  if (marker.does("omits", "mentions")) return keep("not-evaluated", notEvaluated(marker));
  if (marker.does("assigns", "addresses"))
    return keep("may-have-effect", `${quoted} does more than evaluate its operand once`);
  const operand = operandOf(marker);
  const value = operand?.value ?? "unproved";
  if (value === "volatile")
    return keep("volatile-access", "the operand may be volatile, and std::ignore would not read it");
  if (value === "unproved" && !marker.does("binds", "copies"))
    return keep("result-not-proved", "the operand is not known to have a value, which std::ignore needs");
  const mayBeClass = value === "value" || value === "object";
  const mayBeObject = value === "object" || (value === "unproved" && operand?.isCall !== "yes");
  if ((mayBeObject && marker.does("copies")) || (marker.convertsOperand && mayBeClass))
    return keep("may-have-effect", `${quoted} copies or converts the result, which runs code for a class`);
  // A variable outlives the temporaries of its initialiser. With std::ignore, the result is destroyed before them.
  if (marker.does("binds", "copies") && (mayBeClass || (value === "unproved" && operand?.nestsCalls !== "no")))
    return keep("may-have-effect", `${quoted} destroys the result after the arguments, and std::ignore before them`);
  // `operator bool` can have effects: some result types record that they were checked.
  if (marker.does("tests") && value !== "scalar")
    return keep("may-have-effect", "the old form tests the result, which runs code if its type is a class");
  return null;
}

function whyNotTheCapture(marker: Marker, capture: CapturedName, { keep }: MarkerContext): Reason | null {
  const quoted = `\`${capture.name}\``;
  if (marker.does("omits") || (marker.does("mentions") && !capture.isByName))
    return keep("not-evaluated", notEvaluated(marker));
  if (capture.isVolatile !== "no")
    return keep("volatile-access", `${quoted} may be volatile, and std::ignore would not read it`);
  if (marker.does("assigns", "addresses", "tests", "copies") && capture.isScalar !== "yes")
    return keep("may-have-effect", `\`${marker.spelling}\` runs code if ${quoted} is of class type`);
  // A cast reads a constant without capturing it. A reference to it would capture it.
  if (!capture.isByName && capture.isLocalConstant !== "no")
    return keep("lambda-capture", `the constant ${quoted} may not be captured now, and std::ignore would capture it`);
  if (capture.isUninitialised !== "no")
    return keep("no-std-ignore-here", `${quoted} may be uninitialised, and compilers warn when it is passed on`);
  return null;
}

function whyNotHere(marker: Marker, { keep, isMacro, lacks }: MarkerContext): Reason | null {
  const specifiers = marker.functionSpecifiers;
  if (specifiers.has("__device__") || specifiers.has("__global__"))
    return keep("no-std-ignore-here", "CUDA device code cannot use std::ignore");
  const attribute = ATTRIBUTES_AGAINST_INLINING.find((name) => specifiers.has(name));
  if (attribute)
    return keep("no-std-ignore-here", `in a function with the attribute \`${attribute}\`, std::ignore may stay a call`);
  if (marker.hasLimitedGlobals !== "no")
    return keep("no-std-ignore-here", "the OpenMP or OpenACC region around it would have to list std::ignore");
  if (isMacro("ignore") === "yes") return keep("no-std-ignore-here", "`ignore` is a macro here");
  // The result becomes a temporary, for which Clang gives the call a landing pad of its own.
  if (!marker.marksNames && marker.sharesUnwinding !== "no")
    return keep(
      "no-std-ignore-here",
      "beside other calls that unwind the same way, Clang would generate other code for exceptions",
    );
  return lacks(specifiers.has("constexpr") ? "constexpr-std-ignore" : "std-ignore");
}
