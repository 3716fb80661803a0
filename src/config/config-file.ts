import { readFileSync } from "node:fs";
import { toUnits, wideEncodingOf } from "../files/encoding.js";
import { causeOf, UserError } from "../files/user-error.js";
import { faultIn } from "./check-schema.js";
import type { ProjectOptions } from "./options.js";
import { configSchema, RUN_OPTIONS } from "./schema.js";

/** A cloned repository must not be able to make stdattr write files or run a command. */
const COMMAND_LINE_ONLY = [
  ...Object.keys(RUN_OPTIONS),
  "verify-with",
  "clang-format",
  "clang-format-path",
  "statistics",
  "quiet",
  "check",
  "interactive",
  "format",
  "output",
];

/** @param shown The file's name in messages. */
export function readConfig(path: string, shown: string, rules: readonly string[]): ProjectOptions {
  try {
    return parseConfig(readFileSync(path), rules);
  } catch (error) {
    throw new UserError(`${shown}: ${causeOf(error)}`);
  }
}

export function parseConfig(bytes: Buffer, rules: readonly string[]): ProjectOptions {
  // Windows PowerShell's `>` writes UTF-16.
  const wide = wideEncodingOf(bytes);
  const text = (wide ? toUnits(bytes, wide) : bytes.toString()).replace(/^\ufeff/, "");
  // An empty file only marks the root. It is also what `stdattr --print-config > stdattr.json` finds.
  const config = text.trim() === "" ? {} : parseJson(text);
  if (typeof config !== "object" || config === null || Array.isArray(config)) {
    throw new UserError('it must hold an object, such as { "std": "c++17" }');
  }
  const misplaced = Object.keys(config).find((key) => COMMAND_LINE_ONLY.includes(key));
  if (misplaced) throw new UserError(`"${misplaced}" can be given only on the command line`);
  const fault = faultIn(config, configSchema(rules));
  if (fault) throw new UserError(fault);
  return config;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = causeOf(error)
      .replace(/(?: in JSON)? at position (\d+).*/s, (_, offset: string) => {
        return ` on line ${text.slice(0, Number(offset)).split("\n").length}`;
      })
      .replace(/ is not valid JSON$/, "")
      .replace(/\s+/g, " ");
    throw new UserError(`it is not valid JSON: ${cause}`);
  }
}
