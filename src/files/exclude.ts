import { isAbsolute, sep } from "node:path";
import picomatch from "picomatch";
import { treePath } from "./paths.js";
import { orUserError } from "./user-error.js";

/**
 * Tests root-relative paths against `--exclude` globs. As in .gitignore, a glob with no slash matches at any depth, a
 * folder stands for all below it, and a later `!glob` takes files back.
 */
export function excluder(root: string, globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const rules = globs.map((glob) => {
    const excludes = !glob.startsWith("!") || glob.startsWith("!(");
    const compile = () => picomatch(patternsOf(root, excludes ? glob : glob.slice(1)), { dot: true });
    return { excludes, matches: orUserError(`--exclude ${JSON.stringify(glob)}`, compile) };
  });
  return (path) => rules.findLast((rule) => rule.matches(path))?.excludes ?? false;
}

function patternsOf(root: string, glob: string): string[] {
  if (glob === "") throw new Error("the glob is empty");
  const fromRoot = isAbsolute(glob) && glob.startsWith(root + sep) ? "/" + treePath(root, glob) : glob;
  const trimmed = fromRoot.replaceAll(sep, "/").replace(/\/$/, "");
  if (trimmed === "" || trimmed === ".") return ["**"];
  const pattern = trimmed.includes("/") ? trimmed.replace(/^\.?\//, "") : `**/${trimmed}`;
  return [pattern, `${pattern}/**`];
}
