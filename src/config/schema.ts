import type { Schema } from "@cfworker/json-schema";
import { type FileOptions, type Options, type Override, PARAMETER_STYLES, type ProjectOptions } from "./options.js";

export interface OptionsSchema extends Schema {
  properties: Record<string, Schema>;
}

const STANDARDS = [
  ...["98", "03", "11", "14", "17", "20", "23", "26"].map((year) => `c++${year}`),
  ...["89", "90", "99", "11", "17", "18", "23"].map((year) => `c${year}`),
];
const TEXT: Schema = { type: "string", minLength: 1 };

function oneOrMany(description: string, item: Schema): Schema {
  return { description, if: { type: "array" }, then: { items: item }, else: item };
}

/** The schema of `stdattr.json`. A test keeps the published `stdattr.schema.json` equal to it. */
export function configSchema(rules: readonly string[]): OptionsSchema {
  const rule = { enum: [...rules] };
  const perFile: Record<keyof FileOptions, Schema> = {
    params: { description: "What a never-used parameter becomes.", enum: [...PARAMETER_STYLES], default: "comment" },
    std: oneOrMany("The oldest standard that must build, once for each language.", { enum: STANDARDS }),
    oldest: oneOrMany("The oldest compilers that must build.", {
      type: "string",
      pattern: "^((gcc|clang)-[1-9][0-9]?(\\.[0-9]){0,2}|msvc-(20[0-9]{2}|none))$",
      examples: ["gcc-9.3", "clang-12", "msvc-2017"],
    }),
    only: oneOrMany("Run these rules and no others.", rule),
    enable: oneOrMany("Run these rules too.", rule),
    disable: oneOrMany("Do not run these rules.", rule),
  };
  const override: Record<keyof Override, Schema> = {
    files: oneOrMany("Globs for the files that get these options, relative to this file.", TEXT),
    excludedFiles: oneOrMany("Globs for those of them that do not.", TEXT),
    ...perFile,
  };
  const options: Record<keyof ProjectOptions, Schema> = {
    ...perFile,
    macro: oneOrMany("Take only the sites of these macros, and retire only them. * stands for any characters.", TEXT),
    define: oneOrMany("What macros expand to, as -D says it: NAME(x)=(void)(x). These macros are migrated.", TEXT),
    include: oneOrMany("Folders with more headers to read, relative to this file. They are never rewritten.", TEXT),
    exclude: oneOrMany("Globs for files not to rewrite, relative to this file.", TEXT),
    retireMacros: {
      description: "Replace a macro's last uses too, then delete its definition.",
      type: "boolean",
      default: false,
    },
    jobs: { description: "The most threads, or compilers, to run at once.", type: "integer", minimum: 1 },
    overrides: {
      description: "Options for parts of the tree. Where several match a file, the later one wins.",
      type: "array",
      items: {
        type: "object",
        properties: override,
        required: ["files"],
        additionalProperties: false,
        examples: [{ files: ["include/**"], std: "c++11" }],
      },
    },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "stdattr.json",
    type: "object",
    properties: { $schema: { description: "Where an editor finds this schema.", type: "string" }, ...options },
    additionalProperties: false,
  };
}

/** The options that only one run can be given. */
export const RUN_OPTIONS: Record<Exclude<keyof Options, keyof ProjectOptions | "onProgress">, Schema> = {
  paths: oneOrMany("The files and folders to rewrite.", TEXT),
  cwd: TEXT,
  write: { type: "boolean" },
  since: TEXT,
  verify: { type: "boolean" },
  buildDir: TEXT,
  verifyWith: TEXT,
  clangFormat: { type: "boolean" },
  clangFormatPath: TEXT,
};
