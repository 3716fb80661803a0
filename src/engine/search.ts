import type { Project } from "../semantics/project.js";
import { attributeNamesOf, functionsOf, type Subject } from "../semantics/macros/subject.js";
import { filesSpelling } from "../semantics/macros/vocabulary.js";
import { LIMITS } from "../files/limits.js";
import { isOutOfMemory, OUT_OF_MEMORY_ADVICE, OutOfMemoryError } from "../files/memory.js";
import { causeOf, type FileError, UserError } from "../files/user-error.js";
import type { Policy } from "../rule-api/policy.js";
import { FileContext } from "../rule-api/file-context.js";
import { MENTIONS_FALLING_THROUGH } from "../sites/find-sites.js";
import { type FileFindings, checkFile } from "../rule-api/check-file.js";
import { ATTRIBUTE_INTRODUCERS, ATTRIBUTE_KEYWORDS } from "../lexer/attributes.js";
import { loadGrammar } from "../parser/grammar.js";
import { type HeldFile, hold } from "./held-file.js";

/** In a tree of so many files, those with findings are held compressed. In Linux they are 240 MB. */
const FILES_TO_COMPRESS = 10_000;

/** What came of searching one file. */
export interface Searched extends FileFindings {
  /** Those that its findings and fixes lie in. */
  readonly files: readonly HeldFile[];
  readonly error: FileError | null;
}

export function isToSearch(project: Project, file: number): boolean {
  const { unchanged } = project.files.entry(file);
  return project.files.isRewritable(file) && !unchanged;
}

/** The files that may hold a site, in the order in which to search them. The others are never lexed. */
export function candidatesIn(project: Project, subjects: readonly Subject[]): number[] {
  const { index, vocabulary, files } = project;
  const names = [...vocabulary].flatMap(([name, own]) =>
    own.some((subject) => subjects.includes(subject) || subject === "any-attribute") ? [name] : [],
  );
  const certain = [...names, ...subjects.flatMap(functionsOf)];
  // `unused` and `deprecated` are common names too. They spell an attribute only together with one of these.
  const spellsAttributes = new Set(
    index.mentioningAny([
      ...ATTRIBUTE_INTRODUCERS.keys(),
      ...ATTRIBUTE_KEYWORDS.keys(),
      "gnu",
      "__gnu__",
      "clang",
      "_Clang",
    ]),
  );
  const attributes = index
    .mentioningAny(subjects.flatMap(attributeNamesOf))
    .filter((file) => spellsAttributes.has(file));
  const switches = subjects.includes("comment") ? index.mentioningAny(["case", "default"]) : [];
  const comments = switches.filter(
    (file) => isToSearch(project, file) && files.mayMatch(file, MENTIONS_FALLING_THROUGH),
  );
  const casts = subjects.includes("void-cast") ? [...index.castingToVoid, ...index.withNoOpStatement] : [];
  const standard = subjects.includes("standard-maybe-unused") ? index.mentioning("maybe_unused") : [];
  const found = new Set([...index.mentioningAny(certain), ...standard, ...casts, ...attributes, ...comments]);
  // To find a function's other declarations is to read much of the project. Side by side, those files go to one thread.
  const first = new Set(subjects.includes("noreturn") ? filesSpelling("noreturn", project) : []);
  return [...found]
    .filter((file) => isToSearch(project, file))
    .sort((a, b) => Number(first.has(b)) - Number(first.has(a)) || a - b);
}

/** Whatever goes wrong costs this one file, unless memory has run out. */
export function searchFile(project: Project, file: number, policy: Policy): Promise<Searched> {
  return loadGrammar()
    .then(() => search(project, file, policy))
    .catch((error: unknown) => {
      if (error instanceof OutOfMemoryError) throw error;
      return failed(project.files.entry(file).path, error);
    });
}

function search(project: Project, file: number, policy: Policy): Searched {
  const { path } = project.files.entry(file);
  const parsed = project.parse(file);
  const found = checkFile(FileContext.of(parsed, policy));
  const fixes = new Set(found.findings.flatMap(({ fix }) => fix ?? []));
  const others = new Set(
    [...fixes].flatMap(({ changes }) => changes.map((change) => change.path)).filter((other) => other !== path),
  );
  const sources = [
    ...(found.findings.length > 0 ? [parsed.lexed.source] : []),
    ...[...others].map((other) => project.files.lex(project.files.numberOf(other)).source),
  ];
  const compresses = project.tree.files.length >= FILES_TO_COMPRESS;
  return { ...found, files: sources.map((source) => hold(source, compresses)), error: null };
}

export function failed(path: string, error: unknown): Searched {
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return failed(path, new UserError(`its brackets nest more than ${LIMITS.nesting} deep`));
  }
  if (isOutOfMemory(error))
    return failed(path, new UserError(`memory ran out while it was searched; ${OUT_OF_MEMORY_ADVICE}`));
  const isOurs = !(error instanceof UserError) && !(error instanceof Error && "code" in error);
  const message = isOurs ? `it could not be analysed (${causeOf(error)})` : causeOf(error);
  if (isOurs && process.env.STDATTR_TRACE) console.error(error);
  return { findings: [], silenced: 0, languages: [], files: [], error: { path, message } };
}
