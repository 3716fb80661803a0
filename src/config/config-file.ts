import { readFileSync } from "node:fs";
import { findNodeAtLocation, getNodeValue, type ParseError, parseTree } from "jsonc-parser";
import { toUnits, wideEncodingOf } from "../files/encoding.js";
import { jsonSyntaxError } from "../files/json-syntax.js";
import { orUserError, UserError } from "../files/user-error.js";
import { faultIn, isObject, type OptionFault } from "./check-schema.js";
import type { ProjectOptions } from "./options.js";
import { configSchema, RUN_OPTIONS } from "./schema.js";

/** A cloned repository must not be able to make stdattr write files or run a command. */
const COMMAND_LINE_ONLY = [
  ...Object.keys(RUN_OPTIONS),
  ...["verify-with", "clang-format", "clang-format-path", "check", "interactive", "format", "output"],
  ...["statistics", "quiet"],
];

/** @param shown The file's name in messages. */
export function readConfig(path: string, shown: string, rules: readonly string[]): ProjectOptions {
  return orUserError(shown, () => parseConfig(readFileSync(path), rules));
}

/** It may hold comments and trailing commas. */
function parseConfig(bytes: Buffer, rules: readonly string[]): ProjectOptions {
  // Windows PowerShell's `>` writes UTF-16.
  const wide = wideEncodingOf(bytes);
  const text = (wide ? toUnits(bytes, wide) : bytes.toString()).replace(/^\ufeff/, "");
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) throw jsonSyntaxError(text, errors[0]);
  // An empty file only marks the root. It is also what `stdattr --print-config > stdattr.json` finds.
  if (!tree) return {};
  const config: unknown = getNodeValue(tree);
  if (!isObject(config)) throw new UserError('it must hold an object, such as { "std": "c++17" }');
  const fault = misplacedOption(config) ?? faultIn(config, configSchema(rules));
  if (!fault) return config;
  const { offset } = findNodeAtLocation(tree, [...fault.place]) ?? tree;
  throw new UserError(`${fault.message} (line ${text.slice(0, offset).split(/\r\n?|\n/).length})`);
}

function misplacedOption(config: object): OptionFault | null {
  const key = Object.keys(config).find((key) => COMMAND_LINE_ONLY.includes(key));
  return key === undefined ? null : { place: [key], message: `"${key}" can be given only on the command line` };
}
