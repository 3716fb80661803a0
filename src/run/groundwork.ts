import type { Groundwork, Project } from "../project/project.js";
import type { Subject } from "../project/subject.js";
import { findVocabulary } from "../project/vocabulary.js";

function vocabularyOf(project: Project, subjects: readonly Subject[]): Groundwork {
  return { vocabulary: findVocabulary(project, subjects) };
}

function headerMacrosOf(project: Project): Groundwork {
  return { headerMacros: new Map(project.includes.macros.map((name) => [name, project.headersNamedBy(name)])) };
}

/**
 * The facts that every searching thread needs, in parts that threads can work out side by side. A thread that is alone
 * needs only the first ahead of time.
 */
export const GROUNDWORK = [vocabularyOf, headerMacrosOf];
