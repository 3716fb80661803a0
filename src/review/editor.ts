import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { causeOf, UserError } from "../files/user-error.js";

export interface EditorFile {
  readonly path: string;
  readonly bytes: Buffer;
}

/** The editors that take `+LINE` before a file's name. */
const TAKES_A_LINE = /^(?:\S*[/\\])?(?:n?vim?|vim\.\w+|nano|pico|emacs|emacsclient|micro|kak|joe|mg)(?:\s|$)/;

/**
 * Opens copies of the files in `$VISUAL` or `$EDITOR`, the first at `line`, and gives what was saved.
 * Throws a `UserError` when the editor fails or a file comes back empty, which is how one cancels in git.
 */
export async function editCopies(files: readonly EditorFile[], line: number): Promise<Buffer[]> {
  const editor = process.env.VISUAL || process.env.EDITOR || (process.platform === "win32" ? "notepad" : "vi");
  let folder: string | undefined;
  try {
    const top = (folder = mkdtempSync(join(tmpdir(), "stdattr-edit-")));
    const copies = files.map(({ path, bytes }, index) => {
      mkdirSync(join(top, String(index)));
      // The name reaches a shell, and only its extension matters to the editor.
      const copy = join(top, String(index), basename(path).replace(/[^\w.+-]/g, "_"));
      writeFileSync(copy, bytes);
      return copy;
    });
    await runEditor(editor, [...(TAKES_A_LINE.test(editor) ? [`+${line}`] : []), ...copies]);
    const saved = copies.map((copy) => readFileSync(copy));
    if (saved.some((bytes, index) => bytes.length === 0 && files[index]?.bytes.length))
      throw new Error("the file was emptied");
    return saved;
  } catch (error) {
    throw new UserError(`The edit is dropped: ${causeOf(error)}.`);
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

/** As in git, the editor is a shell command and may have arguments of its own. */
async function runEditor(editor: string, args: readonly string[]): Promise<void> {
  const child =
    process.platform === "win32"
      ? spawn([editor, ...args.map((arg) => `"${arg}"`)].join(" "), { shell: true, stdio: "inherit" })
      : spawn("/bin/sh", ["-c", `${editor} "$@"`, "sh", ...args], { stdio: "inherit" });
  const [status, signal] = await once(child, "exit");
  if (status === 127) throw new Error(`\`${editor}\` was not found; set $VISUAL or $EDITOR`);
  if (status !== 0)
    throw new Error(`\`${editor}\` ${signal ? `was stopped by ${signal}` : `ended with status ${status}`}`);
}
