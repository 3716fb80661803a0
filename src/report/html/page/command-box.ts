import { countByOption } from "../../site-counts.js";
import { count, digits } from "../../wording.js";
import type { CommandParts, PageData } from "../page-data.js";
import { button, type Child, element, redraw, sentence } from "./dom.js";
import { filterCommand } from "./filter-command.js";
import { countSites, type Selection, type Panel } from "./filter.js";

/** What to do about the selected sites: the command for their fixes, or the options that would free the kept ones. */
export function commandBox(data: PageData): Panel {
  const box = element("section", { class: "command", "aria-label": "What to do" });
  return {
    element: box,
    update(selection) {
      const { fixable } = countSites(selection.sites);
      const parts = fixable > 0 ? data.command && applying(data, data.command, selection) : unlocking(data, selection);
      redraw(box, ...(parts ?? []));
      box.hidden = !box.hasChildNodes();
    },
  };
}

function applying(data: PageData, parts: CommandParts, selection: Selection): Child[] {
  const command = filterCommand(data, parts, selection);
  if (command.kind === "none") return [element("p", {}, ...sentence(command.why))];

  const { fixable } = countSites(selection.sites);
  const sites = fixable === 1 ? "this site" : `these ${digits(fixable)} sites`;
  const line = element("code", {}, command.line);
  const caveat = `The fix for ${count(command.dependent, "site")} needs edits outside the filter. The command makes those too, or leaves that fix out.`;
  return [
    element("p", {}, `To rewrite ${sites}, run this `, ...whereToRun(parts), ":"),
    element("div", { class: "shell" }, line, copyButton(line)),
    command.dependent > 0 && element("p", {}, caveat),
  ];
}

function whereToRun({ folder }: CommandParts): Child[] {
  if (folder === null) return ["where the report was made"];
  return folder === "" ? ["in the project's root"] : ["in ", element("code", {}, folder)];
}

function copyButton(line: HTMLElement): HTMLElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(line.textContent);
      control.textContent = "Copied";
    } catch {
      // A page that is served over plain HTTP, or in a frame, has no clipboard.
      getSelection()?.selectAllChildren(line);
      control.textContent = "Selected";
    }
  };
  const control = button({ class: "control", "aria-live": "polite" }, copy, "Copy");
  return control;
}

function unlocking(data: PageData, { filter, sites }: Selection): Child[] {
  const meaning = new Map(data.reasons).get(filter.reason);
  return [
    meaning && element("p", {}, element("b", {}, `${filter.reason}: `), ...sentence(meaning)),
    ...countByOption(sites).map(({ key, total }) =>
      element("p", {}, element("code", {}, key), ` would unlock ${digits(total)} of these.`),
    ),
  ];
}
