import type { Finding, Fix } from "../finding/finding.js";
import type { Migration } from "../finding/migration.js";
import { digestFiles } from "../project/digest.js";
import { Project } from "../project/project.js";
import { findVocabulary } from "../project/vocabulary.js";
import type { Transform } from "../site/transform.js";
import { readerFor } from "../source/read.js";
import { SourceFile } from "../source/source-file.js";
import { loadGrammar } from "../syntax/grammar.js";
import { candidatesIn, isToSearch, searchFile } from "./search.js";
import type { OnProgress, Settings } from "./settings.js";

export async function runMigration(
  settings: Settings,
  all: readonly Transform[],
  onProgress?: OnProgress,
): Promise<Migration> {
  const { tree, toolchain, params, retireMacros } = settings;
  const transforms = all.filter(({ name }) => settings.rules.includes(name));
  const read = readerFor(tree.root, settings.overlay);
  const digests = [
    digestFiles(
      tree.files.map(({ path }) => path),
      0,
      read,
    ),
  ];
  const project = new Project(tree, read, digests, settings.defines);
  const subjects = transforms.flatMap((one) => one.subjects);
  project.vocabulary = findVocabulary(project, subjects);
  await loadGrammar();
  const candidates = candidatesIn(project, subjects);
  const results = candidates.map(
    (file, i) => (
      onProgress?.("Searching", i, candidates.length),
      searchFile(project, file, { transforms, toolchain, params, retireMacros })
    ),
  );
  const fixes = new Map<string, Fix>();
  const findings = results
    .flatMap((result) => result.findings)
    .map((finding): Finding => {
      if (!finding.fix) return finding;
      if (!fixes.has(finding.fix.id)) fixes.set(finding.fix.id, finding.fix);
      return { ...finding, fix: fixes.get(finding.fix.id) ?? finding.fix };
    });
  const retired = retireMacros ? (await import("./retire.js")).retireMacros(project, findings, transforms) : null;
  const entries = tree.files.map((_, file) => project.files.entry(file));
  const count = (kind: string): number => entries.filter(({ exemption }) => exemption === kind).length;
  return {
    root: tree.root,
    findings: retired
      ? [...findings, ...retired.findings].sort(
          (a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.start - b.start,
        )
      : findings,
    files: new Map(
      [
        ...(retired?.files.map(({ path, bytes }) => [path, bytes] as const) ?? []),
        ...results.flatMap(({ bytes }) => bytes),
      ].map(([path, bytes]) => [path, new SourceFile(path, Buffer.from(bytes))]),
    ),
    errors: [
      ...tree.errors,
      ...digests
        .flatMap((d) => d.unreadable)
        .filter(([file]) => entries[file]?.exemption === null)
        .map(([file, message]) => ({ path: entries[file]?.path ?? "", message })),
      ...results.flatMap(({ error }) => error ?? []),
    ],
    rules: transforms,
    toolchain,
    languages: [...new Set(results.flatMap((result) => result.languages))],
    searched: entries.filter((_, file) => isToSearch(project, file)).length,
    exempt: { excluded: count("excluded"), vendored: count("vendored"), generated: count("generated") },
    silenced: results.reduce((sum, result) => sum + result.silenced, 0),
    retirements: retired?.retirements ?? [],
  };
}
