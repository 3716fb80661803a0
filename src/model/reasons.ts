import { shellLine } from "../files/shell-line.js";
import type { Reason } from "./finding.js";

/** Every reason for keeping a site, by its stable id: what it means, and what the user can do. */
export const REASONS = {
  "c-language": {
    meaning: "The code is C, or a header shared with C, and C has the standard form only from C23, or not at all.",
    remedy: "If every compiler takes C23, pass --std c23.",
  },
  "needs-newer-standard": {
    meaning: "The standard form is newer than the oldest standard that must build.",
    remedy: "Pass a newer --std once the project has moved to it.",
  },
  "needs-newer-compiler": {
    meaning: "One of the oldest compilers rejects or ignores the standard form in this place.",
    remedy: "Raise --oldest once you no longer need that compiler.",
  },
  "not-a-local": {
    meaning: "The marked name is a member, a global, or something else that the function does not declare.",
    remedy: "If the marker only silences a warning, put [[maybe_unused]] on the declaration in its place.",
  },
  "declared-by-macro": {
    meaning: "A macro writes the declaration, so there is no place for an edit.",
    remedy: "Put the attribute into that macro, or leave the site.",
  },
  "lambda-capture": {
    meaning: "The marked name belongs to the function around a lambda. A capture cannot take an attribute.",
    remedy: "Drop the capture if nothing depends on it, or leave the marker.",
  },
  "volatile-access": {
    meaning: "The marked object may be volatile, so the marker may be a read that the program depends on.",
    remedy: "Leave it, or delete it if the read does not matter.",
  },
  "may-have-effect": {
    meaning: "The marker assigns, copies or tests its operand, which runs code when the operand is of class type.",
    remedy: "Replace it yourself if that code does not matter.",
  },
  "self-assignment": {
    meaning: "In a self-assignment, a member or a global may have the same name, so the statement may be a mistake.",
    remedy: "If it was meant to set the member or global, correct it. If not, write a cast to void and run again.",
  },
  "not-a-statement": {
    meaning: "The marker is part of a larger expression or statement.",
    remedy: "Move it into a statement of its own and run again.",
  },
  "misleading-indentation": {
    meaning:
      "Without the marker, the next statement would look like the body of an if or a loop, and compilers would warn.",
    remedy: "Correct the indentation or add braces, and run again.",
  },
  "not-a-name": {
    meaning: "The marker's operand is not a plain name, and no other form is known to do the same.",
    remedy: "Rewrite it yourself, or let --retire-macros turn it into a cast.",
  },
  "result-not-proved": {
    meaning: "std::ignore needs a value, and the operand is not known to have one.",
    remedy: "Pass the header that declares it with -I, or write std::ignore yourself.",
  },
  "not-evaluated": {
    meaning: "Some definition of the macro does not evaluate its operand, and std::ignore would.",
    remedy: "Delete the marker if it is not needed, or leave it.",
  },
  "no-std-ignore-here": {
    meaning: "std::ignore cannot be used for this operand or in this place.",
    remedy: "Leave it, or let --retire-macros turn it into a cast.",
  },
  "name-is-in-use": {
    meaning: "A wrapper hides the name in some configuration, and the function may use that name for something else.",
    remedy: "Rename the parameter or the other name, and run again.",
  },
  "in-macro-body": {
    meaning: "The site is in the body of a macro, and no one edit there is known to be right at every use.",
    remedy: "Rewrite it yourself; --retire-macros turns a marker there into a cast.",
  },
  "in-macro-argument": {
    meaning: "The site is in an argument that a macro may turn into a string.",
    remedy: "Pass the macro's header with -I if it is unknown, or rewrite the site yourself.",
  },
  "unknown-macro": {
    meaning: "A macro with no definition in reach stands where it could change what the edit means.",
    remedy: "Pass its header with -I, or describe it with --define.",
  },
  "macro-bundles-attributes": {
    meaning: "The macro stands for several attributes at once.",
    remedy: "Pass --enable vendor-attribute to write them all, or say with --define which of them is to stay.",
  },
  "macro-definitions-differ": {
    meaning: "The definitions of the macro do not all do the same.",
    remedy: "See them with --list-macros. If one of them holds in every build that matters, name it with --define.",
  },
  "macro-too-complex": {
    meaning: "The macro's expansion is past the limits.",
    remedy: "Say what it comes to with --define.",
  },
  "macro-argument-lost": {
    meaning: "The macro takes an argument, such as a version, for which the standard attribute has no place.",
    remedy: "Say what it should become with --define.",
  },
  "project-switch": {
    meaning: "A switch of the project's own turns the attribute on and off, and the standard form would always be on.",
    remedy: "If the switch can go, describe the macro with --define, or move the attribute out of its #if.",
  },
  "macro-hides-prefix": {
    meaning: 'The declaration starts with a macro that hides extern "C" or a template head, which must come first.',
    remedy: "Put the attribute into that macro, or after the declared name.",
  },
  "attribute-is-a-macro": {
    meaning: "The standard attribute's name is a macro here, and would be expanded inside the brackets.",
    remedy: "Rename or remove that macro, and run again.",
  },
  "not-allowed-here": {
    meaning: "The standard form is not allowed on this kind of declaration, or with these arguments.",
    remedy: "Leave the site as it is.",
  },
  "read-by-generator": {
    meaning: "A code generator such as moc or SWIG parses the declaration, and may not take the new form.",
    remedy: "Leave the site as it is.",
  },
  "configure-test": {
    meaning:
      "The build may compile this file to learn what the compiler takes, and another spelling may change the answer.",
    remedy: "Leave the site as it is.",
  },
  "noreturn-in-a-type": {
    meaning: "The GNU spelling makes noreturn part of the function's type, and the program relies on that.",
    remedy: "Leave the site as it is.",
  },
  "first-declaration": {
    meaning:
      "[[noreturn]] must be on a function's first declaration, which is unknown or cannot be rewritten in this run.",
    remedy: "Include all of the function's declarations in the run, or rewrite them together yourself.",
  },
  "no-case-follows": {
    meaning: "[[fallthrough]] must come right before a case label, and in some configuration it would not.",
    remedy: "Move it right before the label, or under the same #if.",
  },
  "alignment-not-proved": {
    meaning: "alignas is an error when it is weaker than the natural alignment, and this one is, or may be.",
    remedy: "Write alignas yourself if you know it to be strong enough.",
  },
  "not-the-whole-condition": {
    meaning: "[[likely]] marks a branch, and the hint is not the whole condition of an if or a loop.",
    remedy: "Leave the hint, or restructure the condition.",
  },
  "split-by-conditional": {
    meaning: "#if branches cut through the site or its declaration, so that no one edit fits them all.",
    remedy: "Write the declaration out in each branch, or rewrite the site yourself.",
  },
  unparsed: {
    meaning:
      "The code around the site could not be read: a macro hides part of it, its brackets do not match, or it has too many configurations.",
    remedy: "Pass missing headers with -I, or rewrite the site yourself.",
  },
  "ambiguous-encoding": {
    meaning: "The file's code depends on whether it is in Shift-JIS, GBK or a one-byte code page.",
    remedy: "Convert the file to UTF-8, or put a space after that character.",
  },
  "needs-unchanged-lines": {
    meaning: "Under --since, the fix is correct only together with one on lines that have not changed.",
    remedy: "Run without --since.",
  },
  "verify-error": {
    meaning: "Under --verify, a unit no longer compiles with the fix.",
    remedy: "Check what the old spelling means in this build, and any --define for it.",
  },
  "verify-warning": {
    meaning: "Under --verify, the fix brings a new warning.",
    remedy: "Mend what it warns of, then run again.",
  },
  "verify-code": {
    meaning: "Under --verify, a unit compiles to different code with the fix.",
    remedy: "The old spelling does something in this build: check its definition, and any --define for it.",
  },
  "verify-command": {
    meaning: "The command of --verify-with fails with the fix.",
    remedy: "Mend what it reports, then run again.",
  },
  "verify-depends": {
    meaning: "The fix is correct only together with one that --verify or --verify-with held back.",
    remedy: "Deal with that site, then run again.",
  },
} as const satisfies Record<string, { meaning: string; remedy: string }>;

export type ReasonId = keyof typeof REASONS;

/** @param fact What holds at this site, as a sentence without its full stop. */
export function because(id: ReasonId, fact: string, remedy: string = REASONS[id].remedy): Reason {
  return { id, message: `${fact.charAt(0).toUpperCase()}${fact.slice(1)}. ${remedy}` };
}

/**
 * A reason that the user can lift by describing macros.
 * @param premise What must be so, as in "If the switch can go".
 * @param defines In the form that `--define` takes.
 */
export function unlockedByDefines(id: ReasonId, fact: string, premise: string, defines: readonly string[]): Reason {
  const unlockedBy = shellLine(defines.flatMap((define) => ["--define", define]));
  return { ...because(id, fact, `${premise}, pass ${unlockedBy}.`), unlockedBy };
}

/** Whether a newer standard or compiler is all that the site needs. */
export function isOnlyTooOld({ id, unlockedBy }: Reason): boolean {
  return unlockedBy !== undefined && ["c-language", "needs-newer-standard", "needs-newer-compiler"].includes(id);
}

/** For a site that `--retire-macros` has been tried on. */
export function withoutAdviceToRetire(reason: Reason): Reason {
  return { ...reason, message: reason.message.replace(/(?:, or let|;) --retire-macros turns? [^.]*\./, ".") };
}

/** The first sentence of a reason, without its full stop. */
function factOf({ message }: Reason): string {
  return message.split(". ", 1)[0] ?? message;
}

/** The same, to go on a sentence with. */
export function clauseOf(reason: Reason): string {
  return factOf(reason).replace(/^[A-Z](?=[a-z ])(?!lang)/, (first) =>
    /^C /.test(reason.message) ? first : first.toLowerCase(),
  );
}

/** A reason that an option lifts, and the one that would then keep the site. The option is named only if it can help. */
export function followedBy(first: Reason, next: Reason): Reason {
  if (!next.unlockedBy) return { id: first.id, message: `${factOf(first)}. ${next.message}` };
  return {
    id: first.id,
    message: `${first.message} ${next.message}`,
    unlockedBy: `${first.unlockedBy} ${next.unlockedBy}`,
  };
}
