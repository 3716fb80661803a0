// How large the HTML report of 20,000 findings is, and how long a browser takes to open and to filter it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "../scripts/browser.js";
import { generatedTree } from "./generated.js";
import { median } from "./measure.js";

const COMMAND = fileURLToPath(new URL("../dist/stdattr.js", import.meta.url));
const TREES = {
  "html, 2,000 files": { files: 2000, sitesPerFile: 10 },
  "html, one file": { files: 1, sitesPerFile: 20_000 },
};
/** Settles when the browser has drawn what the page holds now. */
const PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";

async function secondsFor(action) {
  const start = performance.now();
  await action();
  return (performance.now() - start) / 1000;
}

async function openAndFilter(browser, file) {
  const page = await browser.newPage();
  const open = await secondsFor(async () => {
    await page.goto(pathToFileURL(file).href);
    await page.waitForSelector(".line", { state: "attached" });
    await page.evaluate(PAINTED);
  });
  const filter = await secondsFor(async () => {
    await page.getByRole("region", { name: "By macro" }).locator(".row").first().dispatchEvent("click");
    await page.evaluate(PAINTED);
  });
  await page.close();
  return { open, filter };
}

/** For each tree, its figures with their units and targets. The times are medians, in a browser that is running. */
export async function measureHtmlReport(runs = 5) {
  const folder = mkdtempSync(join(tmpdir(), "stdattr-bench-html-"));
  const file = join(folder, "report.html");
  const browser = await launchBrowser();
  try {
    const rows = [];
    for (const [name, shape] of Object.entries(TREES)) {
      const args = [COMMAND, "--quiet", "--format", "html", "--output", file];
      execFileSync(process.execPath, args, { cwd: generatedTree(shape) });
      const times = [];
      for (let run = 0; run < runs; run++) times.push(await openAndFilter(browser, file));
      rows.push(
        { name, figure: statSync(file).size / 1e6, unit: "MB on disk", most: 15 },
        { name: "", figure: median(times.map(({ open }) => open)), unit: "s to open", most: 2 },
        { name: "", figure: median(times.map(({ filter }) => filter)), unit: "s to filter" },
      );
    }
    return rows;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
