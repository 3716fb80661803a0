import type { SharedFacts, Project } from "../semantics/project.js";
import type { Subject } from "../semantics/macros/subject.js";
import { findVocabulary } from "../semantics/macros/vocabulary.js";

function vocabularyOf(project: Project, subjects: readonly Subject[]): SharedFacts {
  return { vocabulary: findVocabulary(project, subjects) };
}

function headerMacrosOf(project: Project): SharedFacts {
  return { headerMacros: new Map(project.includes.macros.map((name) => [name, project.headersNamedBy(name)])) };
}

/**
 * The facts that every searching thread needs, in parts that threads can work out side by side. A thread that is alone
 * needs only the first ahead of time.
 */
export const SHARED_FACTS = [vocabularyOf, headerMacrosOf];
