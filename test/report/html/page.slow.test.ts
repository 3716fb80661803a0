import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../scripts/browser.js";
import { LIMITS } from "../../../src/files/limits.js";
import { makeTree } from "../../support/command.js";
import { htmlReportOf, PROJECT } from "./project.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** Opens a report from disk. `problems` gathers its errors, dialogs and requests for anything else. */
async function open(html: string, { hash = "", ...options } = {}) {
  const url = pathToFileURL(join(makeTree({ "report.html": html }), "report.html")).href;
  const context = await browser.newContext({ offline: true, ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  const problems: string[] = [];
  page.on("console", (message) => problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("dialog", (dialog) => (problems.push(dialog.message()), dialog.dismiss()));
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  await page.goto(url + hash);
  if (options.javaScriptEnabled !== false) await page.waitForSelector(".totals");
  return { page, problems };
}

const openProject = (options = {}) =>
  open(htmlReportOf({ ...PROJECT, "stdattr.json": '{ "std": "c++17" }' }).html, options);
const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
const bar = (page: Page, label: string) => page.locator(".row", { has: page.getByText(label, { exact: true }) });
const statusOf = (page: Page) => expect.poll(() => page.getByRole("status").textContent(), { timeout: 60_000 });
const hashOf = (page: Page) => new URL(page.url()).hash;

test("shows the totals, the charts, the diffs and the kept sites", async () => {
  const { page, problems } = await openProject();
  expect(await texts(page, "h1")).toEqual(["7 sites in 5 files can be rewritten"]);
  expect((await texts(page, ".figure .value")).slice(0, 3)).toEqual(["7", "2", "5"]);
  expect(await page.locator(".figure").last().textContent()).toMatch(/C\+\+17 from stdattr\.json/);
  expect(await bar(page, "UNUSED").textContent()).toBe("UNUSED5 to rewrite1 kept");
  expect(await texts(page, "ins")).toContain("/*handle*/");
  expect(await texts(page, "mark")).toEqual(
    ["UNUSED(ticks)", "(void)flags"].map((text) => expect.stringContaining(text)),
  );
  expect(await texts(page, ".remedy")).toContainEqual(expect.stringContaining("--std c23"));
  expect(problems).toEqual([]);
});

test("a click on a bar filters, and the address, Back and the command follow", async () => {
  const { page } = await openProject();
  await bar(page, "src/net/").click();
  await bar(page, "UNUSED").click();
  expect(hashOf(page)).toBe("#path=src/net/&macro=UNUSED");
  await statusOf(page).toBe("3 sites in 2 files");
  expect(await texts(page, ".shell code")).toEqual(["stdattr src/net --macro UNUSED --write"]);
  expect(await bar(page, "poll.cpp").textContent()).toBe("poll.cpp1 to rewrite1 kept");
  expect(await texts(page, ".caption")).toContain("These lines also show 1 fix that the filter leaves out.");

  await page.reload();
  await statusOf(page).toBe("3 sites in 2 files");
  await page.goBack();
  await statusOf(page).toBe("4 sites in 2 files");
  await page.getByRole("button", { name: "Clear filters" }).click();
  await statusOf(page).toBe("9 sites in 6 files");
  await bar(page, "c-language").click();
  expect(await texts(page, ".path")).toEqual(["ui kit/legacy.c"]);
  expect(await page.locator(".command").textContent()).toContain("--std c23 would unlock 1");
});

test("works by keyboard alone, and keeps the focus", async () => {
  const { page } = await openProject({ permissions: ["clipboard-read", "clipboard-write"] });
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  const tabTo = async (start: string) => {
    for (let presses = 0; presses < 50 && !(await focused()).startsWith(start); presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
  };
  await tabTo("NORETURN");
  await statusOf(page).toBe("1 site in 1 file");
  expect(await focused()).toMatch(/^NORETURN/);
  await tabTo("Copy");
  await expect.poll(focused, { timeout: 60_000 }).toBe("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("stdattr --macro NORETURN --write");
  await tabTo("src/core.cpp");
  expect(await page.locator(".line").first().isVisible()).toBe(false);

  await page.goBack();
  await page.keyboard.type("/net/ Handle");
  await expect.poll(() => hashOf(page), { timeout: 60_000 }).toBe("#search=net/+Handle");
  expect(await texts(page, ".path")).toEqual(["src/net/socket.cpp"]);
});

describe.each([
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 320],
])("%s at %i pixels", (colorScheme, width) => {
  test("passes axe's checks and needs no sideways scrolling", async () => {
    const long = "a_very_long_name_".repeat(8);
    const { html } = htmlReportOf({
      ...PROJECT,
      [`src/${long}/${long}.cpp`]: `int ${long}(int a, const char* s = "text") { (void)a; return 1; } // Long.\n`,
      "src/caution.cpp":
        "#ifdef __GNUC__\n#define OLD __attribute__((deprecated))\n#else\n#define OLD\n#endif\nOLD void f();\n",
      "huge.cpp": "void f(int a) { (void)a; }".padEnd(LIMITS.fileBytes + 1),
    });
    const { page } = await open(html, { colorScheme, viewport: { width, height: 800 } });
    expect(await page.locator(".errors, .caution, .reason").count()).toBe(4);
    await page.evaluate(axe.source);
    for (const step of [async () => {}, () => bar(page, "src/net/").click(), () => bar(page, "UNUSED").click()]) {
      await step();
      const { violations, incomplete } = await page.evaluate(
        "axe.run({ rules: { 'target-size': { enabled: true } } })",
      );
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
      // axe passes over text whose background it cannot tell, so most of the text must have been judged.
      expect(incomplete.flatMap(({ nodes }) => nodes).length).toBeLessThan(20);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }

    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const isDark = async () => Number(/\d+/.exec(await background())[0]) < 128;
    expect(await isDark()).toBe(colorScheme === "dark");
    await page.getByRole("button", { name: /theme$/ }).click();
    expect(await isDark()).toBe(colorScheme !== "dark");
  });
});

describe("the user's text", () => {
  const HOSTILE = `</script><script>alert(1)</script><!--<script><img src=x onerror=alert(2)></style>&amp; $& \${x}`;
  const FOLDER = `<img src=x onerror=alert(3)>"'&#%20`;
  const files = {
    [`${FOLDER}/a.cpp`]: `int g;\nvoid f(int a) { // ${HOSTILE}\n  (void)a;\n  (void)g; // \x1b[2J\u202e\u2028\n}\n`,
    "__proto__/b.cpp": "void constructor(int toString) { (void)toString; }\n",
  };

  test("stays text in source, paths and the address", async () => {
    const { page, problems } = await open(htmlReportOf(files).html);
    expect(await texts(page, ".path")).toEqual(Object.keys(files));
    expect((await texts(page, ".line code")).join("\n")).toContain(HOSTILE);
    expect(await texts(page, ".site code")).toEqual(["  (void)g; // ^[[2J<U+202E><U+2028>"]);
    await bar(page, `${FOLDER}/`).click();
    await page.reload();
    await statusOf(page).toBe("2 sites in 1 file");
    await page.evaluate((text) => (location.hash = `macro=${encodeURIComponent(text)}&rule=%`), HOSTILE);
    await statusOf(page).toBe("No site matches the filter.");
    expect(await texts(page, ".chip b")).toEqual([HOSTILE, "%"]);
    expect(await page.locator("img, script").count()).toBe(2);
    expect(problems).toEqual([]);
  });

  test("could do nothing even if it became markup", async () => {
    const markup = `<script>alert(1)</script><style>h1 { display: none }</style><img src="missing.png">`;
    const { page, problems } = await open(htmlReportOf(PROJECT).html.replace("<body>", `<body>${markup}`));
    expect(await page.locator("h1").isVisible()).toBe(true);
    expect(problems).not.toContain("1");
    expect(problems.filter((problem) => problem.includes("Content Security Policy"))).toHaveLength(3);
    await expect(page.evaluate(() => (document.body.innerHTML = "<b>"))).rejects.toThrow("TrustedHTML");
  });
});

test("a large report is compressed, draws only what is near, and reaches every site", async () => {
  const source = (file: number, sites: number) =>
    Array.from(
      { length: sites },
      (_, site) => `void f${file}_${site}(int a) { (void)a; } // ${"wide ".repeat(70)}\n\n`,
    ).join("");
  const files = Object.fromEntries(
    Array.from({ length: 40 }, (_, i) => [`f${i + 10}.cpp`, source(i, i > 0 ? 100 : 400)]),
  );
  const { html } = htmlReportOf(files);
  expect(html).toContain('type="application/gzip"');
  const { page, problems } = await open(html);
  await statusOf(page).toBe("4,300 sites in 40 files");
  expect(await page.locator(".line").count()).toBeLessThan(2000);

  const rest = page.getByRole("button", { name: "Show more of this file" });
  while (await rest.isVisible()) await rest.click();
  expect(await page.locator(".file").first().locator(".added").count()).toBe(400);
  await page.getByRole("button", { name: "Collapse all" }).click();
  await page.getByText("f49.cpp").last().click();
  await expect.poll(() => page.locator(".added").count(), { timeout: 60_000 }).toBe(100);

  await page.getByRole("button", { name: "Expand all" }).click();
  const drawn = await page.locator(".file").count();
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await expect.poll(() => page.locator(".file").count(), { timeout: 60_000 }).toBeGreaterThan(drawn);
  expect(problems).toEqual([]);
});

test("a clean tree, a finished migration and a browser without scripts each get a headline", async () => {
  const clean = await open(htmlReportOf({ "a.cpp": "int a;\n" }).html);
  expect(await texts(clean.page, "h1, h2")).toEqual(["Nothing to migrate"]);

  const { html } = htmlReportOf(PROJECT, ["--write"]);
  const written = await open(html);
  expect(await texts(written.page, "h1, .shell")).toEqual(["Rewrote 7 sites in 5 files"]);
  const plain = await open(html, { javaScriptEnabled: false });
  expect(await plain.page.locator("main").textContent()).toMatch(/Rewrote 7 sites.*need JavaScript/s);
});
