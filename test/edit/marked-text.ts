import { renderFixes } from "../../src/edit/render.js";
import { SourceFile } from "../../src/files/source-file.js";
import type { Change } from "../../src/model/change.js";

/**
 * A file and one fix for it, from text with marks:
 * `«(void)x;»` is a statement that goes, `‹__attribute__((x))›` an attribute that goes, `⟦old→new⟧` a replacement,
 * `↓` the place of a `[[maybe_unused]]`, and `§` the end of the declaration of the name `local`.
 */
export function marked(text: string, path = "a.cpp") {
  const changes: Change[] = [];
  let plain = "";
  let declarationEnd;
  for (const [piece] of text.matchAll(/«[^»]*»|‹[^›]*›|⟦[^⟧]*⟧|[^]/g)) {
    const start = Buffer.byteLength(plain);
    const [old, replacement] = piece.slice(1, -1).split("→");
    const span = { start, end: start + old.length };
    if (piece[0] === "«") {
      const words = old.replace(/\/\/.*|void|pragma|unused/g, "").match(/\w+/g) ?? [];
      const names = words.map((name) => (name === "local" ? { name, declarationEnd } : { name }));
      changes.push({ kind: "remove-statement", path, ...span, names });
    } else if (piece[0] === "‹")
      changes.push({ kind: "remove-attribute", path, written: { specifier: span, list: null } });
    else if (piece[0] === "⟦") changes.push({ kind: "replace", path, ...span, text: replacement });
    else if (piece === "§") declarationEnd = start;
    else if (piece === "↓") {
      const place = { offset: start, side: "before" } as const;
      changes.push({ kind: "attach", path, place, attribute: "[[maybe_unused]]", from: start });
    } else plain += piece;
    plain += old;
  }
  const file = new SourceFile(path, Buffer.from(plain));
  return { file, files: new Map([[path, file]]), fix: { id: "fix", title: "", why: "", changes } };
}

/** What the marked changes make of the text. With CRLF they must make the same. */
export function tidied(text: string) {
  const [lf, crlf] = [text, text.replaceAll("\n", "\r\n")].map((form) => {
    const { files, fix } = marked(form);
    return renderFixes(files, [fix])[0].bytes.toString();
  });
  if (crlf !== lf.replaceAll("\n", "\r\n")) throw new Error(`with CRLF the result is ${JSON.stringify(crlf)}`);
  return lf;
}
