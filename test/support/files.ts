import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A tree's files, by relative path. */
export type Files = Readonly<Record<string, Buffer>>;

export function mapFiles<From, To>(
  files: Readonly<Record<string, From>>,
  change: (content: From, path: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(files).map(([path, content]) => [path, change(content, path)]));
}

export function writeFiles(root: string, files: Readonly<Record<string, string | Buffer>>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** Puts the files in a temporary folder while `use` runs. Unlike `makeTree`, it works in concurrent tests and in scripts. */
export async function onDisk<T>(files: Files, use: (root: string) => T | Promise<T>): Promise<T> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "stdattr-test-")));
  try {
    writeFiles(root, files);
    return await use(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
