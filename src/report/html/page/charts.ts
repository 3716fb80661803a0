import { chooseFolders, countBy, type SiteCount } from "../../site-counts.js";
import { digits } from "../../wording.js";
import type { PageData } from "../page-data.js";
import { breakable, button, type Child, element, redraw } from "./dom.js";
import { type ChangeFilter, filesBeside, isAt, type Selection, type Panel } from "./filter.js";
import { fixesLabel } from "./overview.js";

/** The rows that a chart shows at first, and after "Show all". */
const FIRST_ROWS = 6;
const MOST_ROWS = 1000;

interface Chart {
  readonly title: string;
  readonly facet: "path" | "macro" | "reason";
  /** What it says when it has no row. */
  readonly empty: string;
  count(selection: Selection): SiteCount[];
}

const CHARTS: readonly Chart[] = [
  { title: "By folder", facet: "path", empty: "No site matches.", count: countByPlace },
  {
    title: "By macro",
    facet: "macro",
    empty: "No site matches.",
    count: ({ without }) => countBy(without("macro"), ({ macro }) => macro),
  },
  {
    title: "By reason",
    facet: "reason",
    empty: "No kept site matches.",
    count: ({ without }) => countBy(without("reason"), ({ reason }) => reason),
  },
];

export function charts(data: PageData, change: ChangeFilter): Panel {
  const hasKept = data.sites.some(({ reason }) => reason);
  const panels = CHARTS.filter(({ facet }) => hasKept || facet !== "reason").map((chart) =>
    chartPanel(chart, data, change),
  );
  return {
    element: element("div", { class: "charts" }, ...panels.map((panel) => panel.element)),
    update: (selection) => panels.forEach((panel) => panel.update(selection)),
  };
}

/** What lies in the chosen folder: its subfolders, or its files if it has none. A chosen file stays among the others. */
function countByPlace({ filter, without }: Selection): SiteCount[] {
  const scope = filter.path === "" || filter.path.endsWith("/") ? filter.path : filesBeside(filter.path);
  const sites = without("path").filter(({ path }) => scope === "" || isAt(scope, path));
  const folders = chooseFolders(sites.map(({ path }) => path));
  const rows = countBy(sites, ({ path }) => folders.get(path));
  return rows.length > 1 ? rows : countBy(sites, ({ path }) => path);
}

function chartPanel(chart: Chart, data: PageData, change: ChangeFilter): Panel {
  const { title, facet } = chart;
  const card = element("section", { class: "chart", "aria-label": title });
  const kinds = facet === "reason" ? (["kept"] as const) : (["fixable", "kept"] as const);
  const labels = { fixable: fixesLabel(data), kept: "Kept" };
  let expanded = false;

  function update(selection: Selection): void {
    const chosen = selection.filter[facet];
    const folder = facet === "path" ? chosen.slice(0, chosen.lastIndexOf("/") + 1) : "";
    const counts = chart.count(selection);
    const largest = counts[0]?.total ?? 1;
    const shown = counts.filter(({ key }, index) => index < (expanded ? MOST_ROWS : FIRST_ROWS) || key === chosen);
    const rows = shown.map((row) =>
      button(
        { class: "row", "data-key": `row ${row.key}`, "aria-pressed": String(row.key === chosen) },
        () => change({ [facet]: row.key === chosen ? "" : row.key }),
        element("code", {}, ...breakable(labelOf(row.key, folder))),
        ...kinds.map((kind) => amount(kind, row[kind], labels[kind])),
        bar(row, largest),
      ),
    );
    const toggle = (): void => {
      expanded = !expanded;
      update(selection);
    };
    const all = counts.length > MOST_ROWS ? `Show the first ${digits(MOST_ROWS)}` : `Show all ${digits(counts.length)}`;
    redraw(
      card,
      element(
        "header",
        {},
        element("h2", {}, title),
        ...kinds.map((kind) => element("span", { class: `key ${kind}` }, labels[kind])),
      ),
      facet === "path" && chosen !== "" && breadcrumbs(folder, change),
      rows.length > 0 ? element("ul", {}, ...rows.map((row) => element("li", {}, row))) : element("p", {}, chart.empty),
      counts.length > FIRST_ROWS && button({ class: "link", "data-key": "all" }, toggle, expanded ? "Show fewer" : all),
    );
  }
  return { element: card, update };
}

/** A row's name, without the folder that the breadcrumbs show. */
function labelOf(key: string, folder: string): string {
  const label = key.startsWith(folder) ? key.slice(folder.length) : key;
  return folder !== "" && label === "*" ? "./*" : label;
}

/** A button for the whole project, and for each folder from there down to this one. */
function breadcrumbs(folder: string, change: ChangeFilter): HTMLElement {
  const names = folder === "./" ? [] : (folder.match(/[^/]+\//g) ?? []);
  const crumb = (path: string, label: string): Child => button({ class: "link" }, () => change({ path }), label);
  const below = names.flatMap((name, index) => [" / ", crumb(names.slice(0, index + 1).join(""), name.slice(0, -1))]);
  return element("p", { class: "breadcrumbs" }, crumb("", "All"), ...below);
}

function amount(kind: string, sites: number, label: string): HTMLElement {
  const unit = element("span", { class: "for-screen-readers" }, ` ${label.toLowerCase()}`);
  return element("span", { class: `number ${sites > 0 ? kind : "zero"}` }, digits(sites), unit);
}

function bar(row: SiteCount, largest: number): HTMLElement {
  const part = (kind: "fixable" | "kept"): Child => {
    const made = element("span", { class: kind });
    // The policy forbids a `style` attribute, but not this.
    made.style.width = `${(100 * row[kind]) / largest}%`;
    return row[kind] > 0 && made;
  };
  return element("span", { class: "bar" }, part("fixable"), part("kept"));
}
