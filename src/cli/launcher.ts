import { dirname, join, relative } from "node:path";
import { isWithin } from "../files/paths.js";
import manifest from "../../package.json" with { type: "json" };

/** How the user started the command. */
export interface Launcher {
  /** What to type, before the paths and options, to start it again. */
  readonly command: readonly string[];
  /** What a command line with no path means. None is the current folder. */
  readonly defaultPaths: readonly string[];
}

/** Under `npm start` in a clone, `stdattr` is not on the PATH, and the current folder may be stdattr's own. */
export function launcherOf(env: NodeJS.ProcessEnv = process.env, cwd: string = process.cwd()): Launcher {
  const { npm_lifecycle_event: script, npm_package_name: name, npm_package_json: manifestPath } = env;
  if (script !== "start" || name !== manifest.name || !manifestPath) return { command: ["stdattr"], defaultPaths: [] };

  const clone = dirname(manifestPath);

  return {
    command: ["npm", ...(isWithin(clone, cwd) ? [] : ["--prefix", relative(cwd, clone)]), "start", "--"],
    defaultPaths: [relative(cwd, join(clone, "example")) || "."],
  };
}
