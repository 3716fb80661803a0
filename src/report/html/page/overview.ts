import { count, digits } from "../../wording.js";
import type { PageData, Remark } from "../page-data.js";
import { type Child, element, sentence } from "./dom.js";
import { countSites } from "./filter.js";

/** With more items than this, a list starts folded. */
const MOST_OPEN_ITEMS = 8;

/** The headline and the figures of the whole run. No filter changes them. */
export function totals(data: PageData): HTMLElement {
  const { fixable, kept } = countSites(data.sites);
  const reasons = new Set(data.sites.flatMap(({ reason }) => reason ?? [])).size;
  const share = `${Math.floor((100 * fixable) / Math.max(1, data.sites.length))}% of ${count(data.sites.length, "site")}`;
  return element(
    "section",
    { class: "totals" },
    element("h1", {}, data.headline),
    element(
      "p",
      { class: "lead" },
      "A site is a legacy marker or vendor attribute. It is kept when the standard form is not known to be safe there.",
    ),
    element(
      "dl",
      { class: "figures" },
      figure("fixable", fixesLabel(data), digits(fixable), share),
      figure("kept", "Kept", digits(kept), kept > 0 ? `for ${count(reasons, "reason")}` : "none left behind"),
      figure(
        "",
        data.written ? "Files changed" : "Files to change",
        digits(data.changedFiles),
        `of ${digits(data.searchedFiles)} searched`,
      ),
      standardsFigure(data),
    ),
  );
}

export function fixesLabel({ written }: PageData): string {
  return written ? "Rewritten" : "To rewrite";
}

function standardsFigure({ standards }: PageData): HTMLElement {
  const sources = standards.map(({ origin }) => (origin === null ? "assumed" : `from ${origin}`));
  const each = standards.map(({ name }, index) => `${name} ${sources[index]}`);
  const detail = (new Set(sources).size > 1 ? each : sources.slice(0, 1)).join("; ");
  const names = standards.map(({ name }) => name).join(", ");
  return figure("", "Oldest standard", names, detail === "assumed" ? "assumed, since none is named" : detail);
}

function figure(kind: string, label: string, value: string, detail: string): HTMLElement {
  return element(
    "div",
    { class: "figure" },
    element("dt", kind ? { class: `key ${kind}` } : {}, label),
    element("dd", { class: "value" }, value),
    element("dd", { class: "detail" }, detail),
  );
}

/** The errors, and what else a reader should know before the diffs. */
export function notes({ errors, remarks }: PageData): Child[] {
  const errorItems = errors.map(({ path, message }) => element("li", {}, element("code", {}, path), " ", message));
  // The title is all that shows of a folded list.
  const warnings = remarks.filter(({ text }) => /^(Warning|Caution):/.test(text)).length;
  const title = count(remarks.length, "note") + (warnings > 0 ? `, with ${count(warnings, "warning")}` : "");
  return [
    foldedList("errors", count(errors.length, "error"), errorItems),
    foldedList("", title, remarks.map(remarkItem)),
  ];
}

function remarkItem({ text, details }: Remark): HTMLElement {
  const list = element("ul");
  for (const detail of details) list.append(element("li", {}, ...sentence(detail)));
  return element("li", {}, ...sentence(text), details.length > 0 && list);
}

function foldedList(kind: string, title: string, items: readonly HTMLElement[]): Child {
  const list = element("ul");
  for (const item of items) list.append(item);
  const made = element("details", { class: `notes ${kind}` }, element("summary", {}, title), list);
  made.open = list.querySelectorAll("li").length <= MOST_OPEN_ITEMS;
  return items.length > 0 && made;
}
