import { createHash } from "node:crypto";
import { type AssemblyBlock, blocksOf, isCounted, LOCAL_LABEL, replaceSymbols } from "./assembly-blocks.js";

/** What a unit compiles to, whatever the order of its functions and the numbers in its labels. */
export interface Code {
  /** A hash of each block. */
  readonly hashes: Float64Array;
  /** The symbol of each block; empty when it has none. */
  readonly names: readonly string[];
}

export function codeOf(assembly: string): Code {
  const blocks = blocksOf(assembly);
  const counted = new Map(
    blocks.flatMap((block) =>
      block.labels.flatMap((label, place) => (isCounted(label) ? [[label, { block, place }]] : [])),
    ),
  );
  // A counted label is known by its place in its block, and by what `describe` says of that block.
  const hashOf = ({ section, lines }: AssemblyBlock, describe: (block: AssemblyBlock) => unknown): number => {
    const rename = (symbol: string): string => {
      const label = counted.get(symbol);
      return label ? `${describe(label.block)}@${label.place}` : symbol;
    };
    const text = [section, ...lines.map((line) => replaceSymbols(line, rename))].join("\n");
    return createHash("sha1").update(text).digest().readUIntBE(0, 6);
  };
  const shapes = new Map(blocks.map((block) => [block, hashOf(block, () => "")]));
  return {
    hashes: Float64Array.from(blocks, (block) => hashOf(block, (other) => shapes.get(other))),
    names: blocks.map(({ labels }) => labels.find((label) => !LOCAL_LABEL.test(label)) ?? ""),
  };
}

/** Null when the code is the same; else the symbols that are new or changed, as far as they have names. */
export function changedSymbols(before: Code["hashes"], after: Code): string[] | null {
  const [old, now] = [before.toSorted(), after.hashes.toSorted()];
  if (old.length === now.length && old.every((hash, index) => hash === now[index])) return null;
  const known = new Set(before);
  return after.names.filter((name, index) => name !== "" && !known.has(after.hashes[index] ?? 0));
}

/** `ns::Box::open` for `_ZN2ns3Box4openEv`. */
export function readableSymbol(symbol: string): string {
  const opening = /^_?_Z[ZNKVROL]*(?=\d)/.exec(symbol)?.[0];
  if (opening === undefined) return symbol;
  const names: string[] = [];
  let rest = symbol.slice(opening.length);
  for (let length = parseInt(rest); length > 0; length = parseInt(rest)) {
    rest = rest.slice(String(length).length);
    names.push(rest.slice(0, length));
    // Without `N`, one name is followed at once by the types of the parameters.
    rest = opening.includes("N") ? rest.slice(length).replace(/^L(?=\d)/, "") : "";
  }
  return names.filter((name) => !name.startsWith("_GLOBAL__N")).join("::");
}
