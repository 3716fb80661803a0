import type { Change, Written } from "../model/change.js";
import type { Span } from "../files/source-file.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { cutExactly } from "./cuts.js";
import type { Cut, Draft } from "./draft.js";

export type Attach = Extract<Change, { kind: "attach" }>;

/** A legacy specifier, and which of its items go. */
interface Specifier extends Span {
  readonly items: readonly Span[];
  readonly gone: Set<number>;
}

/** Writes the standard attributes and thins out the legacy lists. Returns the specifiers that go whole. */
export function moveAttributes(draft: Draft, removed: readonly Written[], attached: readonly Attach[]): Cut[] {
  const specifiers = groupBySpecifier(removed);
  const byItem = new Map([...specifiers.values()].flatMap((s) => s.items.map((item) => [item.start, s] as const)));
  const inPlace = new Map<Specifier, string[]>();
  for (const attach of withoutRepeats(attached)) {
    const origin = specifiers.get(attach.from) ?? byItem.get(attach.from);
    if (origin && standsAtPlace(draft.file, attach, origin, specifiers)) {
      inPlace.set(origin, [...(inPlace.get(origin) ?? []), attach.attribute]);
    } else {
      attachExactly(draft, attach);
    }
  }

  const cuts: Cut[] = [];
  for (const specifier of specifiers.values()) {
    const standard = inPlace.get(specifier)?.join(" ");
    if (!isEmptied(specifier)) {
      if (standard) draft.insert(specifier.start, `${standard} `);
      thinOut(draft, specifier);
    } else if (standard) {
      replaceSpecifier(draft, specifier, standard);
    } else {
      cuts.push({ kind: "attribute", start: specifier.start, end: specifier.end });
    }
  }
  return cuts;
}

function replaceSpecifier(draft: Draft, specifier: Span, standard: string): void {
  const { file } = draft;
  if (file.commentsIn(specifier).length > 0) {
    draft.insert(specifier.start, `${standard} `);
    cutExactly(draft, specifier);
    return;
  }
  const touchesName = /[\w:~]/.test(file.source.text.charAt(specifier.end));
  draft.replace(specifier, touchesName ? `${standard} ` : standard);
}

export function attachExactly(draft: Draft, { place, attribute }: Attach): void {
  draft.insert(place.offset, place.side === "before" ? `${attribute} ` : ` ${attribute}`);
}

export function withoutRepeats(attached: readonly Attach[]): Attach[] {
  const distinct = new Map<string, Attach>();
  for (const attach of attached.toSorted((a, b) => a.from - b.from)) {
    const key = `${attach.place.offset} ${attach.attribute}`;
    if (!distinct.has(key)) distinct.set(key, attach);
  }
  return [...distinct.values()];
}

function groupBySpecifier(removed: readonly Written[]): Map<number, Specifier> {
  const specifiers = new Map<number, Specifier>();
  for (const { specifier: span, list } of removed) {
    const specifier = specifiers.get(span.start) ?? { ...span, items: list?.items ?? [span], gone: new Set() };
    specifier.gone.add(list?.index ?? 0);
    specifiers.set(span.start, specifier);
  }
  return specifiers;
}

function isEmptied({ items, gone }: Specifier): boolean {
  return gone.size === items.length;
}

/** Whether only standard attributes will stand between the place and the old spelling, so that it can stay where it is. */
function standsAtPlace(file: LexedFile, attach: Attach, origin: Span, specifiers: Map<number, Specifier>): boolean {
  let token = file.tokenFrom(attach.place.offset);
  while (token && token.start < origin.start) {
    const specifier = specifiers.get(token.start);
    if (specifier && isEmptied(specifier)) {
      token = file.tokenFrom(specifier.end);
      continue;
    }
    if (token.text !== "[" || file.tokens.text(token.index + 1) !== "[") return false;
    let depth = 0;
    do {
      depth += Number(token.text === "[") - Number(token.text === "]");
      token = file.tokens.get(token.index + 1);
    } while (token && depth > 0);
  }
  const between = { start: attach.place.offset, end: origin.start };
  return token?.start === origin.start && file.directivesIn(between).length === 0;
}

function thinOut(draft: Draft, { items, gone }: Specifier): void {
  const lastKept = items.findLastIndex((_, index) => !gone.has(index));
  items.forEach((item, index) => {
    if (!gone.has(index)) return;
    const withNextComma = { start: item.start, end: (items[index + 1] ?? item).start };
    const withPreviousComma = { start: (items[index - 1] ?? item).end, end: item.end };
    cutExactly(draft, index < lastKept ? withNextComma : withPreviousComma);
  });
}
