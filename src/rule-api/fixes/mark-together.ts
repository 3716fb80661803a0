import type { Change } from "../../model/change.js";
import type { Form, ParameterStyle, Reason } from "../../model/finding.js";
import { isKept } from "../../model/kept.js";
import type { Token } from "../../lexer/token.js";
import { inEveryVariant } from "../../semantics/variants.js";
import type { Named } from "../../semantics/names/symbols.js";
import type { Site } from "../../sites/site.js";
import type { FileContext } from "../file-context.js";
import { type Marking, markingsOf } from "./marking.js";
import type { Outcome } from "../outcome.js";
import { tokensGoingWith, type UnusedMark, wrappersIn } from "./marker-mark.js";

const STYLES: readonly ParameterStyle[] = ["comment", "spaced", "unnamed", "attribute"];

/** One fix for marks that share declarations, with its form in each parameter style if the run offers those. */
export function markTogether(marks: readonly UnusedMark[], context: FileContext): Outcome {
  const sites = marks.flatMap((mark) => mark.sites);
  const declarations = new Map<Token, Named[]>();
  for (const named of marks.flatMap((mark) => mark.declarations)) {
    const own = declarations.get(named.token) ?? inEveryVariant(named);
    if (isKept(own)) return own;
    declarations.set(named.token, own);
  }
  const ignored = new Set([...declarations.keys(), ...sites.flatMap(tokensGoingWith)]);
  const from = sites.reduce((first, { start }) => Math.min(first, start), Infinity);
  const markings = [...declarations].map(([token, own]) => {
    const attribute = marks.find(
      (mark) => mark.sites[0]?.kind === "attribute" && mark.declarations[0]?.token === token,
    );
    const ownSites = marks.flatMap((mark) => (mark.declarations[0]?.token === token ? mark.sites : []));
    return markingsOf(
      {
        declarations: own,
        wrapper: wrappersIn(context).get(token),
        from: attribute?.sites[0]?.start ?? token.start,
        hasAttribute: attribute !== undefined,
        bundle: ownSites.find(forbidsUse),
        losesAttribute: ownSites.some(({ kind }) => kind === "maybe-unused"),
      },
      ignored,
      context,
    );
  });
  const removal = marks.flatMap((mark) => mark.removal);
  const inStyle = (style: ParameterStyle): Marking[] => markings.map((marking) => marking(style));
  // A marker in a branch for older standards shows that those compile its declaration too.
  const formOf = (own: readonly Marking[]): Form | Reason => {
    const form = joined(own, removal);
    const attaches = !isKept(form) && form.changes.some(({ kind }) => kind === "attach");
    const lacks = attaches ? sites.map(({ first }) => first.branch && context.lacks(first, "maybe_unused")) : [];
    return lacks.find((lack) => lack?.id === "needs-newer-standard") ?? form;
  };
  const chosen = formOf(inStyle(context.params));
  if (isKept(chosen)) return chosen;
  const styles = (context.policy.offersStyles ? STYLES : []).flatMap((style) => {
    const own = inStyle(style);
    const form = own.some((one) => !isKept(one) && one.style === style) ? formOf(own) : null;
    return form && !isKept(form) ? [{ style, ...form }] : [];
  });
  return { id: `${context.file.path}:${from}`, ...chosen, ...(styles.length > 0 && { styles }) };
}

function forbidsUse(site: Site): boolean {
  return site.kind === "attribute" && site.macro?.company === "forbids-use";
}

function joined(markings: readonly Marking[], removal: readonly Change[]): Form | Reason {
  const forms: Form[] = [];
  for (const form of markings) {
    if (isKept(form)) return form;
    forms.push(form);
  }
  const distinct = (texts: string[]): string[] => [...new Set(texts)];
  const titles = distinct(forms.map(({ title }) => title)).map((title, i) =>
    i === 0 ? title : title.charAt(0).toLowerCase() + title.slice(1),
  );
  return {
    title: titles.join(", "),
    why: distinct(forms.map(({ why }) => why)).join(" "),
    changes: forms.flatMap(({ changes }) => changes).concat(removal),
  };
}
