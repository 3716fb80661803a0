import { count, digits } from "../../wording.js";
import type { CodeBlock, PageData, PageFile, PageSite } from "../page-data.js";
import { type BlockContext, blockView } from "./code-block.js";
import { breakable, button, element } from "./dom.js";
import type { ChangeFilter, Panel } from "./filter.js";

/** The list grows by about this many lines of code at a time, so that its length does not slow the page. */
const LINES_AT_A_TIME = 500;

/** The files that the filter lets through, each with the blocks that it lets through. */
export function fileList(data: PageData, change: ChangeFilter): Panel {
  const status = element("p", { role: "status" });
  const list = element("div");
  const fold = button({ class: "link" }, () => setFolded(!folded), "Collapse all");
  const more = button({ class: "control more" }, () => grow()?.querySelector("summary")?.focus(), "Show more");
  const heading = element("div", { class: "heading" }, element("h2", { id: "files" }, "Files"), status, fold);
  const section = element(
    "section",
    { class: "files", tabindex: "-1", "aria-labelledby": "files" },
    heading,
    list,
    more,
  );
  const observer = new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting && grow(), {
    rootMargin: "0px 0px 800px",
  });

  let files: readonly PageFile[] = [];
  let context: BlockContext = { data, selectedFixes: new Set(), change };
  let folded = false;

  /** Adds the next files, and returns the first of them. */
  function grow(): HTMLElement | undefined {
    const added: HTMLElement[] = [];
    let lines = 0;
    for (const file of files.slice(list.childElementCount)) {
      if (lines >= LINES_AT_A_TIME) break;
      added.push(fileView(file, !folded, context));
      lines += folded ? 5 : file.blocks.reduce((sum, block) => sum + block.lines.length, 0);
    }
    list.append(...added);
    more.hidden = list.childElementCount === files.length;
    // Observing anew reports a button that is still in view.
    observer.unobserve(more);
    observer.observe(more);
    return added[0];
  }

  function restart(): void {
    if (list.contains(document.activeElement)) section.focus();
    const wasInList = list.childElementCount > 0 && section.getBoundingClientRect().top < 0;
    list.replaceChildren();
    grow();
    if (wasInList) section.scrollIntoView();
  }

  function setFolded(value: boolean): void {
    folded = value;
    fold.textContent = folded ? "Expand all" : "Collapse all";
    restart();
  }

  return {
    element: section,
    update({ sites }) {
      context = { data, selectedFixes: new Set(sites.map(({ fix }) => fix)), change };
      files = filesShowing(sites, context);
      status.textContent =
        sites.length > 0
          ? `${count(sites.length, "site")} in ${count(files.length, "file")}`
          : "No site matches the filter.";
      fold.hidden = files.length === 0;
      restart();
    },
  };
}

function filesShowing(sites: readonly PageSite[], { data, selectedFixes }: BlockContext): PageFile[] {
  const selected = new Set<PageSite | undefined>(sites);
  const shows = (block: CodeBlock): boolean =>
    block.kind === "kept" ? selected.has(data.sites[block.site]) : block.fixes.some((fix) => selectedFixes.has(fix));
  return data.files
    .map((file) => ({ ...file, blocks: file.blocks.filter(shows) }))
    .filter(({ blocks }) => blocks.length > 0);
}

function fileView(file: PageFile, open: boolean, context: BlockContext): HTMLElement {
  const body = element("div");
  const more = button({ class: "link rest" }, () => grow()?.focus());
  const view = element("details", { class: "file" }, fileHeader(file), body, more);

  /** Adds the next blocks, and returns the first of them. */
  function grow(): HTMLElement | undefined {
    const added: HTMLElement[] = [];
    let lines = 0;
    for (const block of file.blocks.slice(body.childElementCount)) {
      if (lines >= LINES_AT_A_TIME) break;
      added.push(blockView(block, context));
      lines += block.lines.length;
    }
    body.append(...added);
    const left = file.blocks.length - body.childElementCount;
    more.textContent = `Show more of this file (${count(left, "part")} left)`;
    more.hidden = left === 0;
    return added[0];
  }

  view.open = open;
  if (open) grow();
  else view.addEventListener("toggle", grow, { once: true });
  return view;
}

function fileHeader({ path, deleted, blocks }: PageFile): HTMLElement {
  const lines = blocks.flatMap((block) => block.lines);
  const signed = (sign: string): number => lines.filter((line) => line[0] === sign).length;
  const kept = blocks.filter(({ kind }) => kind === "kept").length;
  const nameStart = path.lastIndexOf("/") + 1;
  return element(
    "summary",
    {},
    element("span", { class: "path" }, ...breakable(path.slice(0, nameStart)), element("b", {}, path.slice(nameStart))),
    deleted && element("span", { class: "badge deleted" }, "file deleted"),
    kept > 0 && element("span", { class: "badge" }, `${digits(kept)} kept`),
    signed("+") > 0 && element("span", { class: "number plus" }, `+${digits(signed("+"))}`),
    signed("-") > 0 && element("span", { class: "number minus" }, `−${digits(signed("-"))}`),
  );
}
