import { repositoryPrefix } from "../files/git-folders.js";
import { fingerprinted } from "./fingerprints.js";
import { messageOf } from "./message.js";
import type { Report } from "./report.js";

/** A GitLab Code Quality report. */
export function gitlab({ migration }: Report): string {
  const prefix = repositoryPrefix(migration.root);
  const issues = fingerprinted(migration).map(({ finding, fingerprint }) => ({
    description: messageOf(finding),
    check_name: `stdattr/${finding.rule}`,
    fingerprint,
    severity: finding.fix ? "minor" : "info",
    location: { path: prefix + finding.path, lines: { begin: finding.line } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
