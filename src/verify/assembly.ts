import { createHash } from "node:crypto";

/** A function or a piece of data. */
interface Atom {
  readonly section: string;
  readonly labels: string[];
  readonly lines: string[];
}

/** What a unit compiles to, whatever the order of its functions and the numbers in its labels. */
export interface Code {
  /** A hash of each atom. */
  readonly hashes: Float64Array;
  readonly names: readonly string[];
}

const IGNORED = /^(?:$|[#;@] |[#;@]$|\/\/|#(?:NO_)?APP|\.(?:file|ident|loc|addrsig|addrsig_sym)\b)/;
const SECTION = /^\.(?:text|data|bss)$|^\.section\s/;
const LABEL = /^([^\s:]+):$/;
/** These say something of a symbol, wherever they stand. */
const DECLARATION = /^\.(?:globl|global|weak\w*|hidden|protected|private_extern|local|type|l?comm|zerofill|set)\s/;
const ALIGNMENT = /^\.(?:p2|b)?align\b/;
const STRING = /^\.(?:string|ascii|asciz)\s/;
const SYMBOL = /[A-Za-z_.][\w.$]*/g;
/** Names with a number that the compiler counts up through the unit: `.L3`, `LBB0_1`, `count.2`, `GCC_except_table4`. */
const COUNTED = /^\.L|^l_|^L[A-Za-z_.]*\d|\.\d+(?:\.|$)|_anon_\d|^GCC_except_table/;

export function codeOf(assembly: string): Code {
  const lines = assembly
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => !IGNORED.test(line));
  const atoms = atomsOf(lines);
  const owners = new Map(atoms.flatMap((atom) => atom.labels.filter(isCounted).map((label) => [label, atom])));
  const spell = (atom: Atom, nameOf: (label: string, owner: Atom) => string): string => {
    const rename = (symbol: string): string => {
      const owner = owners.get(symbol);
      return owner ? nameOf(symbol, owner) : symbol;
    };
    return [atom.section, ...atom.lines]
      .map((line) => (STRING.test(line) ? line : line.replace(SYMBOL, rename)))
      .join("\n");
  };
  // A counted label is known by the contents of its atom and by its place there.
  const places = new Map(atoms.flatMap((atom) => atom.labels.map((label, index) => [label, index])));
  const shapes = new Map(atoms.map((atom) => [atom, hashOf(spell(atom, (label) => `@${places.get(label)}`))]));
  const hashes = atoms.map((atom) =>
    hashOf(spell(atom, (label, owner) => `${shapes.get(owner)}@${places.get(label)}`)),
  );
  return {
    hashes: Float64Array.from(hashes),
    names: atoms.map(({ labels }) => labels.find((l) => !isCounted(l)) ?? ""),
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
  const opening = /^_?_Z[ZNKVROL]*(?=\d)/.exec(symbol);
  if (!opening) return symbol;
  const names: string[] = [];
  let rest = symbol.slice(opening[0].length);
  for (let length = parseInt(rest); length > 0; length = parseInt(rest)) {
    rest = rest.slice(String(length).length);
    names.push(rest.slice(0, length));
    rest = rest.slice(length).replace(/^L(?=\d)/, "");
  }
  return names.filter((name) => !name.startsWith("_GLOBAL__N")).join("::");
}

function atomsOf(lines: readonly string[]): Atom[] {
  const used = new Set(
    lines.flatMap((line) => (LABEL.test(line) || STRING.test(line) ? [] : (line.match(SYMBOL) ?? []))),
  );
  const atoms: Atom[] = [];
  /** For each section, the atom being read, and the symbols that it has named so far. */
  const open = new Map<string, { atom: Atom; named: Set<string> }>();
  let section = "";
  let alignment: string[] = [];
  const begin = (): { atom: Atom; named: Set<string> } => {
    const atom: Atom = { section, labels: [], lines: [] };
    atoms.push(atom);
    return { atom, named: new Set() };
  };

  for (const line of lines) {
    const label = LABEL.exec(line)?.[1];
    if (SECTION.test(line)) {
      // Flags follow the name only where a section is first used.
      section = line
        .split(",")
        .slice(0, line.includes("__TEXT,") || line.includes("__DATA,") ? 2 : 1)
        .join();
    } else if (ALIGNMENT.test(line)) {
      alignment.push(line);
    } else if (DECLARATION.test(line)) {
      atoms.push({ section: "", labels: /^\.l?comm\s+([^,]+)/.exec(line)?.slice(1) ?? [], lines: [line] });
    } else if (label === undefined || !isCounted(label) || used.has(label)) {
      let current = open.get(section);
      const isJumpTarget = label?.includes("L") && isCounted(label) && /text/.test(section);
      if (!current || (label !== undefined && !isJumpTarget && !(isCounted(label) && current.named.has(label)))) {
        open.set(section, (current = begin()));
      }
      if (label !== undefined) current.atom.labels.push(label);
      else if (!STRING.test(line)) for (const symbol of line.match(SYMBOL) ?? []) current.named.add(symbol);
      current.atom.lines.push(...alignment, line);
      alignment = [];
      if (/^\.size\s/.test(line) && current.atom.labels.length > 0 && /text/.test(section)) open.delete(section);
    }
  }
  return atoms;
}

function isCounted(label: string): boolean {
  return COUNTED.test(label);
}

function hashOf(text: string): number {
  return createHash("sha1").update(text).digest().readUIntBE(0, 6);
}
