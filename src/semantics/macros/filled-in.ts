// `#define API_NORETURN @ATTRIBUTE_NORETURN@` in a template: only the build knows the body, so only the name is left to go by.
import { templateOutputOf } from "../../files/file-kinds.js";
import { saysUnused } from "../../project/marker-names.js";
import type { Definition } from "../../preprocessor/definition.js";
import type { Macro } from "../../preprocessor/macro-scope.js";
import type { AttributeKind } from "../attribute-kinds.js";
import type { Project } from "../project.js";
import type { Meaning } from "./meaning.js";

/** The first row that fits a name counts. The second column is the GNU name of the attribute. */
const NAMES: readonly (readonly [AttributeKind, string, RegExp])[] = [
  ["nodiscard", "warn_unused_result", /NO_?DISCARD|UNUSED_RESULT|MUST_(?:USE|CHECK)/i],
  ["noreturn", "noreturn", /NO_?RETURN/i],
  ["deprecated", "deprecated", /DEPRECATED/i],
  ["fallthrough", "fallthrough", /FALL_?THR/i],
  ["maybe_unused", "unused", /UNUSED/i],
];

const OPENS_PLACEHOLDER = new Set(["@", "$"]);

/** Whether the build writes the body: `@NAME@`, or CMake's `${NAME}`. */
export function isFilledIn(definition: Definition): boolean {
  const body = definition.mentions(OPENS_PLACEHOLDER) ? definition.peekAtBody() : [];
  // In assembly, a lone `@` opens a word such as `@progbits`.
  return body.some(
    ({ text }, i) => (text === "@" && body[i + 2]?.text === "@") || (text === "$" && body[i + 1]?.text === "{"),
  );
}

/** The macros of the project's templates whose bodies the build writes. */
export function filledInMacros({ tree, files, table }: Project): string[] {
  return tree.files.flatMap(({ path }, id) => {
    const lines = templateOutputOf(path) === null ? [] : files.consult(id).directives;
    return lines.flatMap((line) => {
      const definition = table.definitionAt(id, line);
      return definition && isFilledIn(definition) && !/^HA(?:S|VE)_|_HA(?:S|VE)_/.test(definition.name)
        ? [definition.name]
        : [];
    });
  });
}

/** A site that is kept, with the definition that its name suggests. */
export function meaningByName({ name }: Macro, argumentCount: number | null): Meaning {
  const [kind, spelling] = NAMES.find(([, , form]) => form.test(name)) ?? [];
  if (argumentCount && saysUnused(name)) return { marker: { id: "unknown-macro", define: `${name}(x)=(void)(x)` } };
  if (!kind || !spelling) return {};
  const problem = {
    id: "unknown-macro",
    define: `${name}${argumentCount === null ? "" : "(...)"}=__attribute__((${spelling}))`,
  } as const;
  const attribute = { syntax: "gnu", vendor: "", name: spelling, arguments: null, first: 0, last: 0 } as const;
  const unknown = {
    wraps: null,
    wrapsSomewhere: null,
    takesAllArguments: false,
    isEmptySomewhere: true,
    actsOnGnu: false,
    hasLegacyDefinition: false,
    actsWhen: { op: "and", of: [] },
    projectSwitch: null,
    endsItself: false,
    bundled: [],
    company: "none",
  } as const;
  return { attribute: { kind, attribute, ...unknown, problem } };
}
