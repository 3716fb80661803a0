import type { MacroListing, RuleInfo } from "../model/migration.js";
import { printable } from "./printable.js";
import { count, digits, wrapped } from "./wording.js";

const MACRO_TITLES: Readonly<Record<MacroListing["status"], string>> = {
  migrated: "Macros to migrate:",
  kept: "Macros that are kept:",
  candidate: 'Candidates. They only discard their argument; if one is a marker, say --define "NAME(x)=(void)(x)":',
};
const MOST_ORIGINS = 3;
const WIDTH = 80;

export function macroList(macros: readonly MacroListing[]): string {
  if (macros.length === 0) return "No macro bears on the migration.\n";
  const sections = Object.entries(MACRO_TITLES).flatMap(([status, title]) => {
    const listed = macros.filter((macro) => macro.status === status).sort((a, b) => b.uses - a.uses);
    return listed.length > 0 ? [title, ...listed.flatMap(macroLines), ""] : [];
  });
  return sections.map(printable).join("\n");
}

function macroLines({ name, uses, meaning, origins }: MacroListing): string[] {
  const more = origins.length > MOST_ORIGINS ? ` and ${digits(origins.length - MOST_ORIGINS)} more` : "";
  const places = origins.length > 0 ? [`      ${origins.slice(0, MOST_ORIGINS).join(", ")}${more}`] : [];
  return [`  ${name} (${count(uses, "use")}): ${meaning}`, ...places];
}

export function ruleList(rules: readonly RuleInfo[]): string {
  const width = Math.max(...rules.map(({ name }) => name.length));
  const rows = rules.map((rule) => `${rule.name.padEnd(width)}  ${rule.onByDefault ? "on " : "off"}  ${rule.summary}`);
  return [...rows, "", "--enable RULE turns a rule on, and --explain RULE says more.", ""].join("\n");
}

export function ruleExplanation({ name, summary, explanation, example, onByDefault }: RuleInfo): string {
  const indented = (code: string): string => code.trimEnd().replace(/^(?=.)/gm, "    ");
  const paragraphs = [
    wrapped(`${name}: ${summary}`, WIDTH).join("\n"),
    ...explanation
      .trim()
      .split("\n\n")
      .map((paragraph) => wrapped(paragraph, WIDTH).join("\n")),
    `Before:\n${indented(example.before)}`,
    `After:\n${indented(example.after)}`,
    onByDefault ? `On by default; --disable ${name} turns it off.` : `Off by default; --enable ${name} turns it on.`,
  ];
  return paragraphs.join("\n\n") + "\n";
}

export function reasonExplanation({ id, meaning, remedy }: Record<"id" | "meaning" | "remedy", string>): string {
  return [...wrapped(`${id}: ${meaning}`, WIDTH), "", ...wrapped(remedy, WIDTH), ""].join("\n");
}
