import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { escapeHtml } from "../printable.js";
import type { Report } from "../report.js";
import { pageDataOf } from "./collect.js";
import type { PageData } from "./page-data.js";

/** Up to this many characters the data stays JSON, which grep can read. Compression takes it to about a sixth. */
const LONGEST_PLAIN_DATA = 4_000_000;

/** One file that needs no network. Its policy lets nothing load or run but its own script and style. */
export function html(report: Report): string {
  const data = pageDataOf(report);
  const script = bundled("report-page.js");
  const style = bundled("report-page.css");
  const policy = [
    "default-src 'none'",
    `script-src ${hashSource(script)}`,
    `style-src ${hashSource(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(data.project)}: stdattr report</title>
<style>${style}</style>
</head>
<body>
<main id="fallback">
<h1>${escapeHtml(data.headline)}</h1>
<p>The charts and diffs need JavaScript. If they do not appear, download this file and open it in a current browser.</p>
</main>
${dataElement(data)}
<script type="module">${script}</script>
</body>
</html>
`;
}

/** The build puts the page's code beside the command's. */
function bundled(name: string): string {
  // A browser turns CRLF into LF before it takes the hash.
  return readFileSync(new URL(name, import.meta.url), "utf8").replaceAll("\r\n", "\n");
}

function hashSource(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** Neither form holds a `<`, so no source text can end the element. */
function dataElement(data: PageData): string {
  const json = JSON.stringify(data);
  return json.length <= LONGEST_PLAIN_DATA
    ? `<script id="data" type="application/json">${json.replaceAll("<", "\\u003c")}</script>`
    : `<script id="data" type="application/gzip">${gzipSync(json).toString("base64")}</script>`;
}
