import type { Change, Written } from "../model/change.js";
import type { Span } from "../files/source-file.js";
import { distinctBy } from "../model/grouping.js";
import type { LexedFile } from "../lexer/lexed-file.js";
import { separatorAfter, withLiteralsAligned } from "./long-attributes.js";
import { removeExactly } from "./removals.js";
import type { Removal, EditBuilder } from "./edit-builder.js";
import { tokensAround } from "./tokens-around.js";

export type Attach = Extract<Change, { kind: "attach" }>;

/** A legacy specifier, and which of its items go. */
interface Specifier extends Span {
  readonly items: readonly Span[];
  readonly gone: Set<number>;
}

/** Writes the standard attributes and takes items out of the legacy lists. Returns the specifiers that go whole. */
export function moveAttributes(
  builder: EditBuilder,
  removed: readonly Written[],
  attached: readonly Attach[],
): Removal[] {
  const specifiers = groupBySpecifier(removed);
  const byItem = new Map([...specifiers.values()].flatMap((s) => s.items.map((item) => [item.start, s] as const)));
  const inPlace = new Map<Specifier, string[]>();
  for (const attach of joinedByOrigin(withoutRepeats(attached))) {
    const origin = specifiers.get(attach.from) ?? byItem.get(attach.from);
    if (origin && standsAtPlace(builder.file, attach, origin, specifiers)) {
      inPlace.set(origin, [...(inPlace.get(origin) ?? []), attach.attribute]);
    } else {
      attachExactly(builder, attach);
    }
  }

  const removals: Removal[] = [];
  for (const specifier of specifiers.values()) {
    const written = inPlace.get(specifier)?.join(" ");
    const standard = written && withLiteralsAligned(builder.file.source, specifier.start, written);
    if (!isEmptied(specifier)) {
      if (standard) builder.insert(specifier.start, `${standard} `);
      removeItems(builder, specifier);
    } else if (standard) {
      replaceSpecifier(builder, specifier, standard);
    } else {
      removals.push({ kind: "attribute", start: specifier.start, end: specifier.end });
    }
  }
  return removals;
}

function replaceSpecifier(builder: EditBuilder, specifier: Span, standard: string): void {
  const { file } = builder;
  if (file.commentsIn(specifier).length > 0) {
    builder.insert(specifier.start, `${standard} `);
    removeExactly(builder, specifier);
    return;
  }
  const touchesName = /[\w:~]/.test(file.source.text.charAt(specifier.end));
  builder.replace(specifier, touchesName ? `${standard} ` : standard);
}

export function attachExactly(builder: EditBuilder, { place, attribute }: Attach): void {
  const { file } = builder;
  const { offset, side } = place;
  const text = side === "before" ? attribute + separatorAfter(file, offset, attribute) : ` ${attribute}`;
  builder.insert(offset, withLiteralsAligned(file.source, offset, text));
}

export function withoutRepeats(attached: readonly Attach[]): Attach[] {
  const sorted = attached.toSorted((a, b) => a.from - b.from);
  // A ladder may have `deprecated("…")` for new compilers, and the bare word for old ones.
  const withMessage = sorted.filter(({ attribute }) => attribute.startsWith("[[deprecated("));
  const offsets = new Set(withMessage.map(({ place }) => place.offset));
  const needed = sorted.filter(({ place, attribute }) => attribute !== "[[deprecated]]" || !offsets.has(place.offset));
  return distinctBy(needed, ({ place, attribute }) => `${place.offset} ${attribute}`);
}

/** The attributes that one macro stood for share one pair of brackets, where they go to the same place. */
function joinedByOrigin(attached: readonly Attach[]): Attach[] {
  const joined = new Map<string | Attach, Attach>();
  for (const attach of attached) {
    const key = /^\[\[(?!using\b).*\]\]$/s.test(attach.attribute) ? `${attach.from} ${attach.place.offset}` : attach;
    const first = joined.get(key);
    const attribute = first ? `${first.attribute.slice(0, -2)}, ${attach.attribute.slice(2)}` : attach.attribute;
    joined.set(key, { ...attach, attribute });
  }
  return [...joined.values()];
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
  const tokens = tokensAround(file, origin.start);
  let token = tokens.from(attach.place.offset);
  while (token && token.start < origin.start) {
    const specifier = specifiers.get(token.start);
    if (specifier && isEmptied(specifier)) {
      token = tokens.from(specifier.end);
      continue;
    }
    if (token.text !== "[" || tokens.after(token)?.text !== "[") return false;
    let depth = 0;
    do {
      depth += Number(token.text === "[") - Number(token.text === "]");
      token = tokens.after(token);
    } while (token && depth > 0);
  }
  const between = { start: attach.place.offset, end: origin.start };
  return token?.start === origin.start && file.directivesIn(between).length === 0;
}

function removeItems(builder: EditBuilder, { items, gone }: Specifier): void {
  const lastKept = items.findLastIndex((_, index) => !gone.has(index));
  items.forEach((item, index) => {
    if (!gone.has(index)) return;
    const withNextComma = { start: item.start, end: (items[index + 1] ?? item).start };
    const withPreviousComma = { start: (items[index - 1] ?? item).end, end: item.end };
    removeExactly(builder, index < lastKept ? withNextComma : withPreviousComma);
  });
}
