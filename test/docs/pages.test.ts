import { existsSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { rules } from "../../transforms/index.js";
import { expectGenerated, pages, pagesInDocs, read, table, withCodeSpans } from "./pages.js";

const pageOf = (rule: string) => `docs/rules/${rule}.md`;

describe.each(rules)("the page of $name", ({ name, summary, example, onByDefault }) => {
  test("has the rule's header", async () => {
    const header = [
      `# ${name}`,
      withCodeSpans(summary),
      onByDefault
        ? `On by default; \`--disable ${name}\` turns it off.`
        : `Off by default; \`--enable ${name}\` turns it on.`,
      `Before:\n\n\`\`\`cpp\n${example.before}\n\`\`\``,
      `After:\n\n\`\`\`cpp\n${example.after}\n\`\`\``,
    ];
    await expectGenerated(pageOf(name), header.join("\n\n"));
  });

  test("says what the rule does", () => {
    const wanted = ["What it rewrites", "What it keeps", ...(onByDefault ? [] : ["Why it is off"])];
    expect(headingsOf(pageOf(name))).toEqual(expect.arrayContaining(wanted));
  });
});

test("no page is left of a rule that has gone", () => {
  const wanted = rules.map(({ name }) => pageOf(name));
  expect(pagesInDocs.filter((page) => page.startsWith("docs/rules/") && !wanted.includes(page))).toEqual([]);
});

test("the table of rules has each rule", async () => {
  const rows = rules.map(({ name, summary, onByDefault }) => [
    `[${name}](../rules/${name}.md)`,
    withCodeSpans(summary),
    onByDefault ? "on" : "off",
  ]);
  await expectGenerated("docs/reference/rules.md", table(["Rule", "What it does", "Default"], rows));
});

test("each page is listed in the README or CONTRIBUTING.md", () => {
  const linked = ["README.md", "CONTRIBUTING.md"].flatMap(linksOf).map(({ path }) => path);
  expect(pagesInDocs.filter((page) => !page.startsWith("docs/rules/") && !linked.includes(page))).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !headingsOf(path).map(anchorOf).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

function proseOf(page: string) {
  return read(page).replace(/^```[^]*?^```/gm, "");
}

function headingsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading);
}

function linksOf(page: string) {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g);
  return [...links].map(([, path, anchor]) => ({ path: path ? posix.join(posix.dirname(page), path) : page, anchor }));
}
