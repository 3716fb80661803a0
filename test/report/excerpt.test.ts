import { expect, test } from "vitest";
import { siteExcerpt } from "../../src/report/excerpt.js";
import { sourceFile } from "./made-report.js";

const LONG = "int parameter, ".repeat(8);

test.each([
  [
    "a short line whole",
    "void f(int first, int second, int third, int «UNUSED(x)») {\n",
    "void f(int first, int second, int third, int UNUSED(x)) {",
  ],
  ["every line of the site", "  «UNUSED(a,\r\n         b);» // why\r\nnext();\r\n", "UNUSED(a, b); // why"],
  ["a macro's lines without their backslashes", "#define A «UNUSED( \\\n  a)»\n", "#define A UNUSED( a)"],
  ["only the parameter of a long line", `void f(${LONG}int «UNUSED(x)») {\n`, "... int UNUSED(x) ..."],
  ["no bracket whose partner is on another line", "void f(int a,\n       int «UNUSED(x)») {\n", "int UNUSED(x) ..."],
  ["a long site without its arguments", `«DEPRECATED(void f(${LONG}int))»\n`, "DEPRECATED(...)"],
])("shows %s", (_, marked, excerpt) => {
  const site = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
  expect(siteExcerpt(sourceFile("a.h", marked.replace(/[«»]/g, "")), site)).toBe(excerpt);
});
