import { rankBy } from "../../../model/grouping.js";
import { digits } from "../../wording.js";
import type { PageData } from "../page-data.js";
import { button, type Child, element, redraw } from "./dom.js";
import {
  type ChangeFilter,
  countSites,
  type Filter,
  isFiltered,
  NO_FILTER,
  type Selection,
  type Panel,
} from "./filter.js";
import { fixesLabel } from "./overview.js";

/** How long typing must pause, in milliseconds, before the page searches. */
const TYPING_PAUSE = 150;

/** The search, the filters that have no chart, and a button that removes each filter in force. */
export function toolbar(data: PageData, change: ChangeFilter): Panel {
  const search = searchField(change);
  const statuses = element("div", { class: "segments", role: "group", "aria-label": "Sites to show" });
  const rules = element("select", { class: "control", "aria-label": "Rule" }, new Option("All rules", ""));
  for (const [rule] of rankBy(data.sites, ({ rule }) => rule)) rules.append(new Option(rule, rule));
  rules.addEventListener("change", () => change({ rule: rules.value }));
  const chips = element("div", { class: "chips" });

  let shownSearch = "";
  return {
    element: element("div", { class: "toolbar", role: "search" }, search, statuses, rules, chips),
    update(selection) {
      const { filter } = selection;
      // Another filter may change while the user's last keys still wait for the pause.
      if (filter.search !== shownSearch) search.value = shownSearch = filter.search;
      rules.value = filter.rule;
      redraw(statuses, ...statusButtons(data, selection, change));
      redraw(chips, ...removeButtons(filter, change));
    },
  };
}

function searchField(change: ChangeFilter): HTMLInputElement {
  const field = element("input", {
    type: "search",
    class: "control",
    placeholder: "Search paths, code and messages (press /)",
    "aria-label": "Search",
    "aria-keyshortcuts": "/",
    autocapitalize: "off",
    spellcheck: "false",
  });
  let timer: number | undefined;
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => change({ search: field.value }), TYPING_PAUSE);
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === field || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    field.focus();
    field.select();
  });
  return field;
}

function statusButtons(data: PageData, { filter, without }: Selection, change: ChangeFilter): Child[] {
  const { fixable, kept } = countSites(without("show"));
  const choices = [
    ["", "All", fixable + kept],
    ["fixes", fixesLabel(data), fixable],
    ["kept", "Kept", kept],
  ] as const;
  return choices.map(([show, label, sites]) =>
    button(
      { "data-key": label, "aria-pressed": String(filter.show === show) },
      () => change({ show }),
      `${label} `,
      element("span", { class: "number" }, digits(sites)),
    ),
  );
}

function removeButtons(filter: Filter, change: ChangeFilter): Child[] {
  const chips = (["path", "macro", "rule", "reason"] as const)
    .filter((facet) => filter[facet] !== "")
    .map((facet) =>
      button(
        { class: "chip", "data-key": facet, "aria-label": `Remove the filter ${facet} ${filter[facet]}` },
        () => change({ [facet]: "" }),
        `${facet} `,
        element("b", {}, filter[facet]),
      ),
    );
  return [...chips, isFiltered(filter) && button({ class: "link" }, () => change(NO_FILTER), "Clear filters")];
}
