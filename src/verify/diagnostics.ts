export interface LogPlace {
  /** As the compiler printed it. */
  readonly path: string;
  readonly line: number;
}

export interface Diagnostic extends LogPlace {
  readonly column: number;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Its first line, whole. */
  readonly text: string;
  /** Where its notes point. */
  readonly notes: LogPlace[];
  /** The lines of source that the compiler printed under it. */
  readonly excerpt: string[];
}

/** `a.cpp:3:7: warning: …` from GCC and Clang, `a.cpp(3,7): warning C4834: …` from MSVC; the place may lack numbers. */
const HEADING =
  /^(?<path>\S.*?)(?:[:(](?<line>\d+)(?:[:,](?<column>\d+))?\)?)? ?: (?:fatal )?(?<severity>error|warning|note)(?: [A-Z]+\d+)?: (?<message>.*)/;
const OPTION = /\[(-W[^\]]+)\]$|: warning (C\d+):/;
// eslint-disable-next-line no-control-regex -- builds colour their output even in a file
const COLOUR = /\x1b\[[\d;]*[mK]/g;

function logLines(log: string): string[] {
  return log
    .replace(COLOUR, "")
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "");
}

export function readDiagnostics(log: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const text of logLines(log)) {
    const { path = "", line = 0, column = 0, severity, message = "" } = HEADING.exec(text)?.groups ?? {};
    const place = { path, line: Number(line) };
    const last = diagnostics.at(-1);
    if (severity === "error" || severity === "warning") {
      diagnostics.push({ ...place, column: Number(column), severity, message, text, notes: [], excerpt: [] });
    } else if (severity === "note") last?.notes.push(place);
    else if (text.startsWith(" ") && last?.notes.length === 0) last.excerpt.push(text);
  }
  return diagnostics;
}

export function errorsIn(log: string): Diagnostic[] {
  return readDiagnostics(log).filter(({ severity }) => severity === "error");
}

/** The line that says best why a program failed. */
export function mainErrorIn(log: string): string | undefined {
  const [error] = errorsIn(log);
  const lines = logLines(log);
  return error?.text ?? lines.find((line) => /\b(?:error|fail|assert|undefined)/i.test(line)) ?? lines.at(-1);
}

/**
 * The warnings of `after` that `before` did not have. A fix can reword a warning (`warn_unused_result` becomes
 * `nodiscard`) or move it (with an attribute), so it is the same if it keeps its option and either its line or its words.
 */
export function newWarnings(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic[] {
  let [old, added] = [distinctWarnings(before), distinctWarnings(after)];
  for (const detail of [lineAndWords, (w: Diagnostic) => w.line, (w: Diagnostic) => w.message]) {
    const keyOf = (warning: Diagnostic): string => [warning.path, optionOf(warning), detail(warning)].join("\n");
    [old, added] = [unmatched(old, added, keyOf), unmatched(added, old, keyOf)];
  }
  return added;
}

function lineAndWords({ line, message }: Diagnostic): string {
  return `${line} ${message}`;
}

function optionOf({ text, message }: Diagnostic): string {
  return OPTION.exec(text)?.slice(1).join("") ?? message;
}

/** A template gives its warning once for each instantiation. */
function distinctWarnings(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  return [...new Map(warnings.map((w) => [[w.path, w.line, w.column, optionOf(w)].join("\n"), w])).values()];
}

function unmatched<T>(items: readonly T[], others: readonly T[], keyOf: (item: T) => string): T[] {
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const count = left.get(keyOf(item)) ?? 0;
    left.set(keyOf(item), count - 1);
    return count <= 0;
  });
}
