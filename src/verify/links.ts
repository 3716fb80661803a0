import { existsSync, symlinkSync } from "node:fs";
import { succeeds } from "../files/or-null.js";
import { statsOf } from "../files/probe.js";

/** Makes `path` lead to `target`. False when the system does not allow that. */
export type MakeLink = (target: string, path: string) => boolean;

export const makeLink: MakeLink = (target, path) => {
  if (process.platform === "win32") return makeJunction(target, path);
  symlinkSync(target, path);
  return true;
};

/** A symbolic link needs a privilege on Windows. A junction does not, but it can lead only to a folder of a local drive. */
function makeJunction(target: string, path: string): boolean {
  if (target.startsWith("\\\\") || !statsOf(target)?.isDirectory()) return false;
  return succeeds(() => symlinkSync(target, path, "junction")) && existsSync(path);
}
