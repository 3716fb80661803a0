import { rulesInUse, settingsOfFile } from "../project/file-settings.js";
import type { TreeScan } from "../project/tree-scan.js";
import { Project } from "../semantics/project.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Policy } from "../rule-api/policy.js";
import type { Rule } from "../rule-api/rule.js";
import { readerFor } from "../files/read.js";
import type { Settings } from "./settings.js";

export function openProject({ tree, overlay, defines }: Settings, scan: TreeScan): Project {
  return new Project(tree, readerFor(tree.root, overlay), scan, defines);
}

export function policyOf(settings: Settings, known: readonly Rule[]): Policy {
  const named = (names: readonly string[]): Rule[] => known.filter(({ name }) => names.includes(name));
  return {
    rules: named(rulesInUse(settings)),
    knownRules: known,
    toolchain: settings.toolchain,
    retireMacros: settings.retireMacros,
    offersStyles: settings.offersStyles ?? false,
    forFile({ project, id }) {
      const { rules, toolchain, params } = settingsOfFile(settings, project.includes, id);
      return { rules: named(rules), toolchain, params };
    },
  };
}

export function subjectsOf({ rules }: Policy): Subject[] {
  return rules.flatMap(({ subjects }) => subjects);
}
