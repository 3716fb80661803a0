import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The built command. */
export const COMMAND = fileURLToPath(new URL("../../dist/stdattr.js", import.meta.url));

/** A temporary folder with these files. It is removed after the test, so call this inside one. */
export function makeTree(files: Record<string, string | Buffer>): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "stdattr-test-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** The bytes of each plain file below a folder, by relative path. `.git` is left out. */
export function readTreeBytes(root: string, folder = ""): Record<string, Buffer> {
  const files: Record<string, Buffer> = {};
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (entry.name === ".git") continue;
    if (entry.isDirectory()) Object.assign(files, readTreeBytes(root, `${path}/`));
    else if (entry.isFile()) files[path] = readFileSync(join(root, path));
  }
  return files;
}

/** The same, as UTF-8 text. */
export function readTree(root: string): Record<string, string> {
  return Object.fromEntries(Object.entries(readTreeBytes(root)).map(([path, bytes]) => [path, bytes.toString()]));
}

interface Invocation {
  cwd: string;
  input?: string | Buffer;
  env?: Record<string, string | undefined>;
}

/** Runs the built command. `bytes` is its standard output, undecoded. */
export function stdattr(args: readonly string[], { cwd, input, env }: Invocation) {
  const result = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    input,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
    maxBuffer: Infinity,
  });
  if (result.error) throw result.error;
  const { status, stdout, stderr } = result;
  return { status, stdout: stdout.toString(), stderr: stderr.toString(), bytes: stdout };
}
