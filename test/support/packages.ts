import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { run } from "./programs.js";

/** Unpacks what `npm pack` makes of `NAME@VERSION` from the registry, or of a folder that is built already. */
export async function unpackPackage(spec: string, folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  const printed = await run("npm", ["pack", "--silent", "--ignore-scripts", "--prefer-offline", spec], { cwd: folder });
  const tarball = printed.trim();
  await run("tar", ["-xzf", tarball, "--strip-components=1"], { cwd: folder });
  rmSync(join(folder, tarball));
  return folder;
}
