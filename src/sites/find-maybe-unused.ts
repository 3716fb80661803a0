import { readAttributeSpecifier } from "../lexer/attributes.js";
import type { Token } from "../lexer/token.js";
import type { ParsedFile } from "../semantics/parsed-file.js";
import { specifierView } from "./find-attributes.js";
import type { MaybeUnusedSite } from "./site.js";

/** Each `[[maybe_unused]]` that the file's code spells out, alone or in a list. */
export function maybeUnusedSites(file: ParsedFile): MaybeUnusedSite[] {
  return file.lexed.occurrences("maybe_unused").flatMap((word) => siteAt(word, file) ?? []);
}

function siteAt(word: Token, { lexed: { tokens }, path }: ParsedFile): MaybeUnusedSite | null {
  let open = word.index - 1;
  while (!["[", ";", "{", "}", ""].includes(tokens.text(open))) open--;
  const first = tokens.get(open - 1);
  if (first?.text !== "[" || tokens.text(open) !== "[") return null;
  const view = specifierView(first, tokens);
  const specifier = readAttributeSpecifier(view, 0);
  const index = specifier?.attributes.findIndex((one) => view.at(one.first) === word && one.vendor === "") ?? -1;
  if (!specifier || index < 0) return null;
  const items = specifier.attributes.map((attribute) => view.span(attribute));
  const written = { specifier: view.span(specifier), list: items.length > 1 ? { items, index } : null };
  const { start, end } = written.list ? word : written.specifier;
  return {
    start,
    end,
    kind: "maybe-unused",
    spelling: "[[maybe_unused]]",
    first,
    last: view.at(specifier.last),
    directive: null,
    problem: null,
    removal: [{ kind: "remove-attribute", path, written }],
  };
}
