import type { ScanResult } from "../project/scan-files.js";
import { Project } from "../semantics/project.js";
import type { Subject } from "../semantics/macros/subject.js";
import type { Policy } from "../rule-api/policy.js";
import type { Rule } from "../rule-api/rule.js";
import { readerFor } from "../files/read.js";
import type { Settings } from "./settings.js";

export function openProject({ tree, overlay, defines }: Settings, scans: readonly ScanResult[]): Project {
  return new Project(tree, readerFor(tree.root, overlay), scans, defines);
}

export function policyOf({ rules, toolchain, params, retireMacros }: Settings, known: readonly Rule[]): Policy {
  return { rules: known.filter(({ name }) => rules.includes(name)), toolchain, params, retireMacros };
}

export function subjectsOf({ rules }: Policy): Subject[] {
  return rules.flatMap(({ subjects }) => subjects);
}
