import { count, digits } from "../../wording.js";
import type { CodeBlock, CodeLine, PageData, PageFix, PageSite } from "../page-data.js";
import { button, type Child, element, sentence } from "./dom.js";
import type { ChangeFilter } from "./filter.js";
import { highlighted } from "./highlight.js";

const ROWS = {
  " ": { kind: "", sign: "", mark: "mark" },
  "-": { kind: "removed", sign: "−", mark: "del" },
  "+": { kind: "added", sign: "+", mark: "ins" },
  "!": { kind: "site", sign: "", mark: "mark" },
} as const;

export interface BlockContext {
  readonly data: PageData;
  /** The indexes of the fixes that the filter lets through. */
  readonly selectedFixes: ReadonlySet<number | undefined>;
  readonly change: ChangeFilter;
}

/** A hunk below what its fixes do, or a kept site's lines with the reason right under the site. */
export function blockView(block: CodeBlock, { data, selectedFixes, change }: BlockContext): HTMLElement {
  let oldNumber = block.oldStart;
  let newNumber = block.kind === "diff" ? block.newStart : undefined;
  const rows: Child[] = block.lines.map((line) => {
    const [sign] = line;
    const before = sign === "+" ? undefined : oldNumber++;
    return row(line, before, sign === "-" || newNumber === undefined ? undefined : newNumber++);
  });

  if (block.kind === "diff") {
    const fixes = block.fixes.flatMap((index) => (selectedFixes.has(index) && data.fixes[index]) || []);
    const others = block.fixes.length - fixes.length;
    const note = `These lines also show ${count(others, "fix")} that the filter leaves out.`;
    rows.unshift(fixCaption(fixes), others > 0 && element("p", { class: "caption" }, note), ...cautions(fixes));
  } else {
    const site = data.sites[block.site];
    rows.splice(block.lines.findLastIndex(([sign]) => sign === "!") + 1, 0, site && reasonNote(site));
    rows.unshift(site && keptCaption(site, change));
  }
  return element("div", { class: "block", tabindex: "-1" }, ...rows);
}

/** The style sheet draws the numbers and the sign, so that copied code does not hold them. */
function row([sign, text, marks = []]: CodeLine, before: number | undefined, after: number | undefined): HTMLElement {
  const style = ROWS[sign];
  return element(
    "div",
    { class: `line ${style.kind}` },
    element("span", { class: "gutter old", "data-text": String(before ?? "") }),
    element("span", { class: "gutter new", "data-text": String(after ?? "") }),
    element("span", { class: "sign", "data-text": style.sign }),
    element("code", {}, ...highlighted(text, marks, style.mark)),
  );
}

/** What each fix does, and why that form was chosen. Several fold behind the first one's title. */
function fixCaption(fixes: readonly PageFix[]): Child {
  const [first, ...others] = new Map(fixes.map((fix) => [fix.title + fix.why, fix])).values();
  if (!first) return undefined;
  const titleOf = ({ title }: PageFix): HTMLElement => element("span", { class: "title" }, ...sentence(title));
  const explained = (fix: PageFix): Child[] => [titleOf(fix), " ", ...sentence(fix.why)];
  if (others.length === 0) return element("p", { class: "caption" }, ...explained(first));
  return element(
    "details",
    { class: "caption" },
    element("summary", {}, titleOf(first), ` and ${digits(others.length)} more`),
    element("ul", {}, ...[first, ...others].map((fix) => element("li", {}, ...explained(fix)))),
  );
}

function cautions(fixes: readonly PageFix[]): Child[] {
  return [...new Set(fixes.flatMap(({ caution }) => caution ?? []))].map((text) =>
    element("p", { class: "caption caution" }, element("b", {}, "Caution: "), ...sentence(text)),
  );
}

function keptCaption({ macro, reason = "" }: PageSite, change: ChangeFilter): HTMLElement {
  return element(
    "p",
    { class: "caption" },
    element("span", { class: "title" }, element("code", {}, macro), " is kept"),
    " ",
    button({ class: "badge", title: "Show only this reason" }, () => change({ reason }), reason),
  );
}

/** A message is one sentence about the site, and then the remedy. */
function reasonNote({ message = "" }: PageSite): HTMLElement {
  const [, fact = message, remedy] = /^((?:`[^`]*`|[^`])*?\.) (.+)$/.exec(message) ?? [];
  return element(
    "div",
    { class: "reason" },
    element("p", {}, ...sentence(fact)),
    remedy && element("p", { class: "remedy" }, ...sentence(remedy)),
  );
}
