import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { prose } from "../../../src/report/markdown-text.js";
import { markdown } from "../../../src/report/markdown.js";
import { LIVELY, reportOf } from "./handmade.js";

const render = (text: string) => new MarkdownIt({ html: true, linkify: true }).render(text);
const tagsOf = (html: string) => html.match(/<[^\s>]+/g);
const outsideCode = (html: string) => html.replace(/<code[^>]*>[^<]*<\/code>/g, "");
const COMMENT_LIMIT = 65_536;

test("has the marker, the totals, the table, the diffs, the kept sites and the command, in that order", () => {
  const text = markdown(reportOf({ "a.cpp": "int a;\r\nOLD; // é\r\n", "b.cpp": "OLD OLD\nKEPT\n" }));
  const parts = [
    "<!-- stdattr-report -->\n",
    "## stdattr: 3 sites to rewrite in 2 files, 1 kept",
    "| `sample` | 3 | 1 |",
    "<summary><code>a.cpp</code> +1 −1</summary>\n\n```diff\n@@ -1,2 +1,2 @@\n int a;\n-OLD; // é\n+NEW; // é\n```",
    "- It must stay.\n  - `b.cpp:2` `KEPT`",
    "```sh\nstdattr --write\n```",
  ];
  const places = parts.map((part) => text.indexOf(part));
  expect(places[0]).toBe(0);
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(text).not.toContain("Left out");
});

test("names the sites whose fix has a caution", () => {
  const report = reportOf({ "a.cpp": "OLD\nOLD\n" });
  Object.assign(report.fixes[1], { caution: "It now acts on MSVC." });
  expect(markdown(report)).toContain("1 site</summary>\n\n- It now acts on MSVC.\n  - `a.cpp:2` `OLD`\n");
});

test("a clean tree still gets the marker, so that an old comment is replaced", () => {
  const text = markdown(reportOf({}));
  expect(text).toMatch(/^<!-- stdattr-report -->\n\n## stdattr: nothing to rewrite\n/);
  expect(text).not.toContain("--write");
});

describe.each(LIVELY)("%j", (lively) => {
  test("stays text in source, names and the command", () => {
    const page = (text: string) => {
      const files = { [`${text}.cpp`]: `${text}\nOLD KEPT\n${text}\n` };
      return render(markdown(reportOf(files, { errors: [text], command: ["stdattr", text] })));
    };
    expect(tagsOf(page(lively))).toEqual(tagsOf(page("plain")));
    expect(outsideCode(page(lively))).not.toMatch(/@|#\d/);
    expect(page(lively)).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
  });

  test("stays text in a message", () => {
    for (const message of [lively, `\`${lively}\` is odd`]) {
      const html = render(`- x: ${prose(message)}`);
      expect(new Set(tagsOf(outsideCode(html)))).toEqual(new Set(["<ul", "<li", "</li", "</ul"]));
      expect(outsideCode(html)).not.toMatch(/[@$]|[#!]\d|:smile:/);
      expect(html.replace(/<[^>]*>/g, "").match(/\w+/g)).toEqual(
        expect.arrayContaining(lively.match(/\b[a-z]{3,}\b(?<!error|made)/g) ?? []),
      );
    }
  });
});

test("an ordinary message is left as it is", () => {
  const message = "`a * b`'s value (see `x`) needs C++17, std::ignore or snake_case: pass --std c++17.";
  expect(prose(message)).toBe(message);
  expect(prose("Use [[nodiscard]].")).toBe("Use `[[nodiscard]]`.");
});

describe("fits one comment", () => {
  const many = (number: number, text: string) =>
    Object.fromEntries(Array.from({ length: number }, (_, i) => [`f${i}.cpp`, text]));
  const leftOut = (text: string, noun: string) =>
    Number(new RegExp(`comment: ([\\d,]+) ${noun}`).exec(text)?.[1].replace(",", ""));
  const occurrences = (text: string, part: string) => text.split(part).length - 1;

  test("with true totals, and says what it left out", () => {
    const text = markdown(reportOf(many(3000, "OLD; // 日本語\nKEPT;\n"), { errors: Object.keys(many(5000, "")) }));
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(COMMENT_LIMIT);
    expect(Buffer.byteLength(text)).toBeGreaterThan(60_000);
    expect(text).toContain("3,000 sites to rewrite in 3,000 files, 3,000 kept, 5,000 errors");
    expect(occurrences(text, "```diff") + leftOut(text, "files")).toBe(3000);
    expect(occurrences(text, "`KEPT`") + leftOut(text, "sites")).toBe(3000);
    expect(occurrences(text, ".cpp`: It") + leftOut(text, "errors")).toBe(5000);
    expect(occurrences(text, "<details>")).toBe(occurrences(render(text), "</details>"));
    expect(text).toMatch(/stdattr --write\n```\n$/);
  });

  const inFolders = (folders: number, name = (index: number) => `lib/part${index}`) =>
    Object.fromEntries(
      Array.from({ length: 3000 }, (_, i) => [`${name(i % folders)}/f${i}.cpp`, "OLD; OLD;\nKEPT;\n"]),
    );
  const folderRows = (text: string) =>
    [...render(text.slice(0, text.indexOf("| Rule |"))).matchAll(/<tr>\n((?:<td.*\n)+)/g)].map(([, cells]) =>
      cells.replace(/<.*?>/g, "").trim().split("\n"),
    );

  test("and leads with the counts of every folder", () => {
    const text = markdown(reportOf(inFolders(150)));
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(COMMENT_LIMIT);
    expect(text).toMatch(/^<!--.*\n\n## .*\n\n\| Folder /);
    expect(folderRows(text)).toHaveLength(150);
    expect(folderRows(text)).toContainEqual(["lib/part149/", "40", "20"]);
    expect(text).toContain("```diff");
    expect(markdown(reportOf({ "a/a.cpp": "OLD", "b/b.cpp": "OLD" }))).not.toContain("| Folder");
  });

  test("when the folders are too many, by adding up the smallest", () => {
    const text = markdown(reportOf(inFolders(3000, (index) => `a-long-name-for-a-folder-${index}`)));
    expect(Buffer.byteLength(text)).toBeLessThanOrEqual(COMMENT_LIMIT);
    const rows = folderRows(text);
    expect(rows.at(-1)[0]).toMatch(/^[\d,]+ other folders$/);
    expect(rows.reduce((sum, [, fixable]) => sum + Number(fixable.replace(",", "")), 0)).toBe(6000);
  });

  test("with folder names that stay in their cells", () => {
    const names = ["a|b", "c`|`@d", "e\\|@f"];
    const text = markdown(reportOf(inFolders(3, (index) => names[index])));
    expect(folderRows(text)).toEqual(["a|b/", "c`|`@d/", "e\\ |@f/"].map((name) => [name, "2,000", "1,000"]));
  });

  test("when one file is too much", () => {
    const text = markdown(reportOf({ "a.cpp": "int i = OLD;\n".repeat(10_000) }));
    expect(text.length).toBeLessThanOrEqual(COMMENT_LIMIT);
    expect(occurrences(text, "int i =") + leftOut(text, "more lines")).toBe(20_000);
  });

  test("when a line, a message and the command are each too much", () => {
    const huge = "`".repeat(70_000);
    const text = markdown(reportOf({ "a.cpp": `OLD KEPT ${huge}\n` }, { message: huge, command: ["stdattr", huge] }));
    expect(text.length).toBeLessThanOrEqual(COMMENT_LIMIT);
    expect(text).toContain("+NEW KEPT");
    expect(text).toContain("Run the same command with `--write`.");
  });
});
