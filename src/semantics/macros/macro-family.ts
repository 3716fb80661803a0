import type { Definition } from "../../preprocessor/definition.js";
import type { Project } from "../project.js";
import type { Unknown } from "./macro-users.js";
import { joinerOf } from "./name-parts.js";
import { pastersOf } from "./pastings.js";
import { meaningsAnywhere } from "./vocabulary.js";

/** Attribute macros whose uses must all be in place before one of their definitions can take the standard spelling. */
export interface MacroFamily {
  /** Sorted. */
  readonly names: readonly string[];
  /** The definitions that only complete the name of one of the others. */
  readonly pasters: ReadonlySet<Definition>;
}

/** An attribute macro, those that lead to it, and those with a switch of the project's to which these lead. */
export function familyOf(name: string, project: Project): MacroFamily | Unknown {
  const { table, vocabulary } = project;
  const names = new Set([name]);
  const pasters = new Set<Definition>();
  const hasSwitch = (word: string): boolean =>
    vocabulary.has(word) && meaningsAnywhere(project, word).some(({ attribute }) => attribute?.projectSwitch);
  for (const member of names) {
    for (const definition of table.inProject(member)) {
      const [first, second] = definition.body;
      const completes = second?.text === "##" && vocabulary.get(member)?.includes("any-attribute");
      if (completes) pasters.add(definition);
      for (const word of completes ? vocabulary.keys() : []) if (word.startsWith(first?.text ?? "")) names.add(word);
      for (const { text } of definition.body) if (hasSwitch(text)) names.add(text);
    }
    for (const user of table.definitionsMentioning(new Set([member])))
      if (vocabulary.has(user.name)) names.add(user.name);
    const makers = pastersOf(project, member).map((one) => one.name);
    const other = makers.find((maker) => !vocabulary.has(maker)) ?? joinerOf(project, member)?.name;
    if (other) return { unknown: `\`${other}\` may make the name \`${member}\` by pasting` };
    for (const maker of makers) names.add(maker);
  }
  return { names: [...names].sort(), pasters };
}
