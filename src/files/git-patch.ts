/** Lines `first` to `last`, both included, counted from 1. */
export interface ChangedRange {
  readonly first: number;
  readonly last: number;
}

/** What git says of one file. */
export interface FileChange {
  /** Relative to the top of the work tree; the new name, after a rename. */
  path: string;
  status: "added" | "deleted" | "modified" | "binary";
  /** The id of the old content; null when the content is the same. */
  oldBlob: string | null;
  /** The added and changed lines, in order, as git counts them: only LF ends a line. */
  readonly lines: ChangedRange[];
}

const HEADER = "diff --git ";
const RENAMED = "rename to ";
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/** Reads a patch made with `--unified=0 --no-prefix --full-index`. No line of content can pass for a header there. */
export function readPatch(patch: Buffer): FileChange[] {
  const changes: FileChange[] = [];
  for (const line of patch.toString("latin1").split("\n")) {
    if (line.startsWith(HEADER)) {
      // The same name stands here twice, unless a "rename to" line follows.
      const names = line.slice(HEADER.length);
      changes.push({ path: unquote(names.slice(0, names.length >> 1)), status: "modified", oldBlob: null, lines: [] });
    }
    const change = changes.at(-1);
    if (change) readLine(line, change);
  }
  return changes;
}

function readLine(line: string, change: FileChange): void {
  if (line.startsWith("@@ ")) change.lines.push(...newLinesOf(line));
  else if (line.startsWith(RENAMED)) change.path = unquote(line.slice(RENAMED.length));
  else if (line.startsWith("new file ")) change.status = "added";
  else if (line.startsWith("deleted file ")) change.status = "deleted";
  else if (line.startsWith("index ")) change.oldBlob = line.slice("index ".length, line.indexOf(".."));
  else if (line.startsWith("Binary files ") && change.status === "modified") change.status = "binary";
}

function newLinesOf(hunkHeader: string): ChangedRange[] {
  const [, first = "0", count = "1"] = /\+(\d+)(?:,(\d+))?/.exec(hunkHeader) ?? [];
  return count === "0" ? [] : [{ first: Number(first), last: Number(first) + Number(count) - 1 }];
}

/** Git writes an unusual name as a C string, with octal escapes for its bytes. */
function unquote(name: string): string {
  const unescape = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code);
  const bytes = name.startsWith('"') ? name.slice(1, -1).replace(/\\([0-7]{3}|.)/g, unescape) : name;
  return Buffer.from(bytes, "latin1").toString();
}
