import { posix } from "node:path";
import { type BuildFile, type BuildText, folderOfFile, type OpenBuildFile, type StandardSetting } from "../setting.js";
import { settingsInFlags, settingsMatching } from "./flag-settings.js";
import { type BlockWord, optionalAmong } from "./optional-blocks.js";
import type { BuildSyntax } from "./syntaxes.js";
import { cachedValues, NAME_PATTERN, type ValuesOf } from "./variables.js";

/** Most build files have none of these, and need no closer look. */
const MAY_NAME_STANDARD = /std|standard|-ansi|dialect|set_languages|c\+\+\d|CONFIG\s*[+*]?=|AC_PROG_CC_C/i;
/** What `configure` or CMake wrote tells of one machine's compiler. */
const GENERATED = /^#.{0,80}\bgenerated\b/im;
const NOTICE_LENGTH = 400;
const BLOCK_KINDS = ["if", "fallback", "else", "end"] as const;
const POSSIBLE_VALUE = new RegExp(`(?<=^|["'])${NAME_PATTERN}`, "g");
const ROOT_VARIABLE = /^(?:%workspace%|\$\{sourceDir\}|\$\(top_srcdir\))\//;

/** The standards that the files of one build system ask for. They are read together, since they share variables. */
export function settingsBySyntax(
  syntax: BuildSyntax,
  found: readonly BuildFile[],
  open: OpenBuildFile,
): StandardSetting[] {
  const files = withIncluded(found, syntax, open);
  const valuesOf = cachedValues((name) =>
    files.filter(({ text }) => text.includes(name)).flatMap((file) => assignmentsTo(name, file, syntax)),
  );
  return files.filter(({ text }) => MAY_NAME_STANDARD.test(text)).flatMap((file) => settingsOf(file, syntax, valuesOf));
}

function settingsOf(file: BuildFile, syntax: BuildSyntax, valuesOf: ValuesOf): StandardSetting[] {
  const uncommented = withoutComments(file, syntax);
  const text = (syntax.ignored ?? []).reduce((rest, pattern) => rest.replace(pattern, blank), uncommented);
  const code = { file, offset: 0, text };
  const settings = [
    ...(syntax.settings ?? []).flatMap((pattern) => settingsMatching(pattern, code, valuesOf)),
    ...settingsInFlags(code, valuesOf),
  ];
  if (settings.length === 0) return [];

  const isGenerated = GENERATED.test(file.text.slice(0, NOTICE_LENGTH));
  const certain = syntax.optional ? uncommented.replace(syntax.optional, blank) : uncommented;
  const isInOptionalBlock = optionalAmong(settings, blockWordsIn(uncommented, syntax));
  const folder = syntax.perFolder?.test(file.path) ? folderOfFile(file) : undefined;
  return settings.map((setting) => {
    const isOptional = isGenerated || certain[setting.usedAt] === " " || isInOptionalBlock(setting);
    return { ...setting, isOptional, folder };
  });
}

/** Every offset stays as it was. */
function withoutComments({ text }: BuildFile, { comments }: BuildSyntax): string {
  return text.replace(comments, (match, comment?: string) => (comment === undefined ? match : blank(match)));
}

function blank(text: string): string {
  return text.replace(/.+/g, (line) => " ".repeat(line.length));
}

function blockWordsIn(code: string, { blocks }: BuildSyntax): BlockWord[] {
  return [...(blocks ? code.matchAll(blocks) : [])].flatMap(({ groups, index }) =>
    BLOCK_KINDS.filter((kind) => groups?.[kind] !== undefined).map((kind) => ({ kind, offset: index })),
  );
}

/** `NAME = value` is much the same in all of them. Where the value is an expression, any string in it may be the result. */
function assignmentsTo(name: string, file: BuildFile, syntax: BuildSyntax): BuildText[] {
  const variable = String.raw`(?<![\w.-])${name.replaceAll(".", "\\.")}`;
  const assignment = String.raw`${variable}[ \t]*[:?+]{0,2}=(?!=)[ \t]*(.{0,200})`;
  const patterns = [assignment, ...(syntax.definition ? [syntax.definition(variable)] : [])];
  const code = withoutComments(file, syntax);
  return patterns.flatMap((pattern) =>
    // The lookahead lets one line hold several assignments.
    [...code.matchAll(new RegExp(`(?=${pattern})`, "g"))].flatMap(({ 1: value = "", index }) =>
      [...value.matchAll(POSSIBLE_VALUE)].map(([text]) => ({ file, offset: index, text })),
    ),
  );
}

/** An included file may have any name. A path that needs a variable is not followed. */
function withIncluded(found: readonly BuildFile[], syntax: BuildSyntax, open: OpenBuildFile): BuildFile[] {
  const { includes } = syntax;
  const files = [...found];
  if (!includes) return files;
  const seen = new Set(found.map(({ path }) => path));
  for (const file of files) {
    if (file.text.search(includes) < 0) continue;
    const lists = [...withoutComments(file, syntax).matchAll(includes)].map((match) => match.at(-1));
    for (const name of lists.join(" ").match(/[^\s"',]+/g) ?? []) {
      const path = posix.normalize(
        ROOT_VARIABLE.test(name) ? name.replace(ROOT_VARIABLE, "") : folderOfFile(file) + name,
      );
      if (path.includes("$") || seen.has(path)) continue;
      seen.add(path);
      const included = open(path);
      if (included) files.push(included);
    }
  }
  return files;
}
