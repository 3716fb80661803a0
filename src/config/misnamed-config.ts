import { join } from "node:path";
import { treePath } from "../files/paths.js";
import { entriesIn } from "../files/probe.js";
import type { FileError } from "../files/user-error.js";
import { CONFIG_FILE } from "./options.js";

/** The names that other tools' habits lead to: `.stdattr.json`, `.stdattrrc`, `stdattr.config.json`, `stdattr.yaml`. */
const NEAR_MISS = /^(?=.*\.)[._]?std[-_]?att?rs?(?:rc|[.-]conf(?:ig)?)?(?:\.(?:json[c5]?|ya?ml|toml))?(?:\.txt)?$/i;

/** Files in these folders that look meant as stdattr.json, for a project that has none. */
export function misnamedConfigs(root: string, folders: readonly string[]): FileError[] {
  return [...new Set(folders)].flatMap((folder) =>
    entriesIn(folder)
      .filter((name) => name !== CONFIG_FILE && NEAR_MISS.test(name))
      .map((name) => ({
        path: treePath(root, join(folder, name)),
        message: `it is not read; options go in a JSON file named ${CONFIG_FILE}`,
      })),
  );
}
