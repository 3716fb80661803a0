import { Cache } from "../../model/cache.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import type { Token } from "../../lexer/token.js";
import type { ParsedFile } from "../parsed-file.js";

const stdNoreturnIncluders = new Cache<null, number[]>();

/** Whether the word in an attribute's brackets would be expanded as a macro. */
export function whyNameExpands(
  words: readonly string[],
  hasArguments: boolean,
  at: Token,
  file: ParsedFile,
): Reason | null {
  const { project, id } = file;
  const lookup = file.macrosAt(at.start);
  const word = words.find((text, i) => {
    const macro = lookup(text);
    // Whatever includes a header may have defined the macro first.
    if (!macro || (macro.source === "project" && project.includes.isUnit(id)))
      return text === "noreturn" && includesStdNoreturn(file);
    return macro.definitions.some(({ parameters }) => !parameters || (hasArguments && i === words.length - 1));
  });
  return word === undefined
    ? null
    : because("attribute-is-a-macro", `\`${word}\` is a macro here, and would be expanded inside the brackets`);
}

function includesStdNoreturn({ project, id }: ParsedFile): boolean {
  const includers = stdNoreturnIncluders.get(project, null, () =>
    project.index
      .including("stdnoreturn.h")
      .filter((file) => project.index.includeTargets(file).includes("<stdnoreturn.h")),
  );
  return includers.some((file) => project.includes.shareIncluder(id, file));
}
