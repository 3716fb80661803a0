import { resolve } from "node:path";
import { rules } from "../transforms/index.js";
import { runCodemod, migratedBytes, type Result } from "./config/run-codemod.js";
import { faultIn, isObject } from "./config/check-schema.js";
import type { Options, ProjectOptions } from "./config/options.js";
import { configSchema, RUN_OPTIONS } from "./config/schema.js";
import type { JsonReport } from "./report/json-report.js";
import { jsonReport } from "./report/json.js";
import { UserError } from "./files/user-error.js";

export type { FileOptions, Options, Override, ProjectOptions } from "./config/options.js";
export type * from "./report/json-report.js";
export { UserError };

export interface ContentOptions extends ProjectOptions, Pick<Options, "cwd"> {}

/**
 * Finds the fixes, applies them if `write` is set, and returns what `--format json` prints. It prints nothing.
 * Wrong options reject with a `UserError`; a file that cannot be read or written is listed in the report's `errors`.
 */
export async function migrate(options: Options = {}): Promise<JsonReport> {
  check(options, RUN_OPTIONS);
  if (options.buildDir !== undefined && !options.verify) throw new UserError('"buildDir" needs "verify"');
  return reportOf(await runCodemod(options, rules), options);
}

/** Migrates some content as if it were that file, which need not exist, as `--stdin-filename` does. */
export async function migrateContent(
  filename: string,
  content: string | Uint8Array,
  options: ContentOptions = {},
): Promise<{ readonly bytes: Uint8Array; readonly report: JsonReport }> {
  check(options, { cwd: RUN_OPTIONS.cwd });
  const unsaved = { filename, bytes: typeof content === "string" ? Buffer.from(content) : content };
  const result = await runCodemod(options, rules, { unsaved });
  return { bytes: migratedBytes(result, unsaved), report: reportOf(result, options) };
}

/** JavaScript callers have no compiler to catch a mistyped option. */
function check(options: Options, more: Partial<typeof RUN_OPTIONS>): void {
  if (!isObject(options)) {
    throw new UserError('the options must be an object, such as { paths: ["src"] }');
  }
  const { onProgress, ...plain } = options;
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw new UserError('"onProgress" must be a function');
  }
  const schema = configSchema(rules.map(({ name }) => name));
  const fault = faultIn(plain, { properties: { ...schema.properties, ...more } });
  if (fault) throw new UserError(fault.message);
}

function reportOf(result: Result, { cwd = "." }: Options): JsonReport {
  return jsonReport({ ...result, command: [], color: false }, resolve(cwd));
}
