// Stands in for cl.exe, which cannot be had here. It follows includes as `/E` does, and warns of each [[nodiscard]].
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const args = process.argv.slice(2);
const folders = args.flatMap((arg) => (arg.startsWith("/I") ? arg.slice(2) : []));

function linesOf(path) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  return lines.flatMap((text, index) => {
    const name = /^#include ["<](.*)[">]/.exec(text)?.[1];
    if (!name) return { path, number: index + 1, text };
    const header = [dirname(path), ...folders].map((folder) => resolve(folder, name)).find(existsSync);
    if (header) return linesOf(header);
    console.log(`${path}(${index + 1}): fatal error C1083: Cannot open include file: '${name}'`);
    process.exit(2);
  });
}

for (const { path, number, text } of linesOf(resolve(args.findLast((arg) => arg.endsWith(".cpp"))))) {
  if (args.includes("/E")) console.log(`#line ${number} ${JSON.stringify(path)}\n${text}`);
  else if (text.includes("[[nodiscard]]")) console.log(`${path}(${number}): warning C4834: discarding return value`);
}
