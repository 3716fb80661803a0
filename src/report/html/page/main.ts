import type { PageData } from "../page-data.js";
import { filterInAddress, putInAddress } from "./address.js";
import { charts } from "./charts.js";
import { commandBox } from "./command-box.js";
import { button, element } from "./dom.js";
import { fileList } from "./file-list.js";
import { type ChangeFilter, select } from "./filter.js";
import { notes, totals } from "./overview.js";
import { themeSwitch } from "./theme.js";
import { toolbar } from "./toolbar.js";

async function readData(): Promise<PageData> {
  const script = document.querySelector<HTMLScriptElement>("#data");
  if (!script) throw new Error("the report has no data");
  if (script.type === "application/json") return JSON.parse(script.text);
  const binary = atob(script.text);
  const bytes = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** The charts, the controls and the files, which all follow the filter in the address. */
function explorer(data: PageData): HTMLElement[] {
  const update = (): void => {
    const selection = select(data, filterInAddress());
    for (const panel of panels) panel.update(selection);
  };
  const change: ChangeFilter = (changes) => {
    putInAddress({ ...filterInAddress(), ...changes });
    update();
  };
  const panels = [charts(data, change), toolbar(data, change), commandBox(data), fileList(data, change)];
  addEventListener("hashchange", update);
  update();
  return panels.map((panel) => panel.element);
}

function masthead(data: PageData): HTMLElement {
  const skip = (): void => document.querySelector<HTMLElement>(".files")?.focus();
  return element(
    "header",
    { class: "masthead" },
    data.sites.length > 0 && button({ class: "skip control" }, skip, "Skip to the files"),
    element(
      "span",
      { class: "brand" },
      element("span", { "aria-hidden": "true" }, "[["),
      "stdattr",
      element("span", { "aria-hidden": "true" }, "]]"),
    ),
    element("span", { class: "project" }, data.project),
    themeSwitch(),
  );
}

const data = await readData();
document.querySelector("#fallback")?.remove();
document.body.append(
  masthead(data),
  element("main", {}, totals(data), ...notes(data), ...(data.sites.length > 0 ? explorer(data) : [])),
);
