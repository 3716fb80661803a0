import { shellLine } from "../files/shell-line.js";
import type { VendoredFolder } from "../files/tree.js";
import type { Migration } from "../model/migration.js";
import { count, listLines } from "./wording.js";

const EVIDENCE: Readonly<Record<VendoredFolder["evidence"], string>> = {
  name: "by its name",
  submodule: "a repository of its own",
  gitattributes: "by .gitattributes",
};

/** What was not searched for sites, and what perhaps should not have been. */
export function leftAloneLines({ exempt, silenced, vendoredFolders = [], licensedFolders = [] }: Migration): string[] {
  const { unknownExtension = 0, ...others } = exempt;
  const parts = Object.entries(others).flatMap(([kind, files]) => (files > 0 ? count(files, `${kind} file`) : []));
  if (unknownExtension > 0) parts.push(`${count(unknownExtension, "header")} with no known extension`);
  if (silenced > 0) parts.push(`${count(silenced, "site")} silenced by a comment`);
  const vendored = vendoredFolders
    .toSorted((a, b) => b.files - a.files)
    .map(({ path, evidence, files }) => `${path}/ (${count(files, "file")}; ${EVIDENCE[evidence]})`);
  const licensed = licensedFolders.map(
    ({ path, licence }) => `${path}/${licence}; to leave the folder alone: ${shellLine(["--exclude", globFor(path)])}`,
  );
  return [
    ...(parts.length > 0 ? [`Left alone: ${parts.join(", ")}.`] : []),
    ...listLines("Taken for third-party code (to rewrite a folder, name it on the command line):", vendored),
    ...listLines("A rewritten folder with a licence file of its own may be third-party code:", licensed),
  ];
}

/** A glob with no slash would match at any depth. */
function globFor(folder: string): string {
  const literal = folder.replace(/[*?()[{}]/g, "[$&]");
  return folder.includes("/") ? literal : `./${literal}`;
}
