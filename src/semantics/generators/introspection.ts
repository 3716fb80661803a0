// GObject's g-ir-scanner parses a library's C headers. A standard attribute is a syntax error to it, even in a function's
// body. It goes on and exits with 0, and the bindings lose the enum or the struct that had the attribute.
import { conditionOf, implies, isDefined, not } from "../../lexer/conditions.js";
import type { Token } from "../../lexer/token.js";
import { Cache } from "../../model/cache.js";
import type { Reason } from "../../model/finding.js";
import { because } from "../../model/reasons.js";
import { buildFilesOf } from "../build-files.js";
import type { ParsedFile } from "../parsed-file.js";
import type { Project } from "../project.js";
import { languagesAt } from "../support.js";

/** In Meson and in Automake. */
const RUNS_SCANNER = /generate_gir|INTROSPECTION_GIRS/;
const GLIB_HEADER = /^<(?:glib|gio|gtk)\b/m;

const buildFiles = new Cache<null, string | null>();

/** The build gives the scanner its headers through variables, so every C header of the project counts. */
export function whyIntrospectionRejects(token: Token, file: ParsedFile): Reason | null {
  const { project, id } = file;
  const buildFile = project.includes.isUnit(id)
    ? null
    : buildFiles.get(project, null, () => fileRunningScanner(project));
  if (!buildFile || !languagesAt(token, file).includes("c")) return null;
  if (implies(conditionOf(token.branch), not(isDefined("__GI_SCANNER__")))) return null;
  return because(
    "read-by-generator",
    `the file ${buildFile} may have g-ir-scanner read this header, and that takes no standard attribute`,
    "If the scanner does not read it, rewrite the site yourself.",
  );
}

function fileRunningScanner(project: Project): string | null {
  const files = (["meson", "make", "cmake"] as const).flatMap((system) => buildFilesOf(system, project));
  // A build tool's own tests name the scanner too.
  const namesIt = (text: string): boolean => text.includes("g-ir-scanner") && project.index.includesMatch(GLIB_HEADER);
  return files.find(({ text }) => RUNS_SCANNER.test(text) || namesIt(text))?.path ?? null;
}
