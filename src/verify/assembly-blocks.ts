/** A function, a piece of data or a declaration, in assembly. Its place among the others does not matter. */
export interface AssemblyBlock {
  readonly section: string;
  readonly labels: string[];
  readonly lines: string[];
}

/** A label that never reaches the object file: `.L3` and `.L.str`; on macOS `LBB0_1` and `l_.str`. */
export const LOCAL_LABEL =
  /^\.L|^l_\.|^L(?:BB|CPI|JTI|tmp|loh|func_|exception|cst_|ttbase|_\.|\d+_\d+_set_|[A-Z]*\d+$)/;
/** `count.2`, `f.isra.0`, `GCC_except_table4`. */
const NUMBERED_SYMBOL = /\.\d+(?:\.|$)|_anon_\d|^GCC_except_table/;

const IGNORED =
  /^(?:$|[#;@](?: |$)|\/\/|#(?:NO_)?APP|\.(?:file|ident|loc|addrsig\w*|build_version|subsections_via_symbols)\b)/;
/** Without its flags, which GCC gives only where a section is first used. Mach-O names have two parts. */
const SECTION = /^\.(?:text|data|bss)$|^\.section\s+(?:__\w+,)?[^,]+/;
const LABEL = /^([^\s:]+):$/;
/** These say something of a symbol, wherever they stand. */
const DECLARATION = /^\.(?:globl|global|weak\w*|hidden|protected|private_extern|local|type|l?comm|zerofill|set)\s/;
const DEFINES_SYMBOL = /^\.(?:l?comm\s+|set\s+|zerofill\s+\w+,\w+,)([^,]+)/;
const ALIGNMENT = /^\.(?:p2|b)?align\b/;
const STRING = /^\.(?:string|ascii|asciz)\s/;
const SYMBOL = /[A-Za-z_.][\w.$]*/g;

/** Whether it has a number that the compiler counts up through the unit, and that any new declaration can shift. */
export function isCounted(label: string): boolean {
  return LOCAL_LABEL.test(label) || NUMBERED_SYMBOL.test(label);
}

export function replaceSymbols(line: string, rename: (symbol: string) => string): string {
  return STRING.test(line) ? line : line.replace(SYMBOL, rename);
}

export function blocksOf(assembly: string): AssemblyBlock[] {
  const blocks: AssemblyBlock[] = [];
  /** For each section, the block being read and the symbols that it has used so far. */
  const open = new Map<string, { block: AssemblyBlock; used: Set<string> }>();
  let section = "";
  let alignment: string[] = [];
  for (const line of meaningfulLines(assembly)) {
    if (SECTION.test(line)) {
      section = SECTION.exec(line)?.[0] ?? line;
      alignment = [];
    } else if (ALIGNMENT.test(line)) {
      alignment.push(line);
    } else if (DECLARATION.test(line)) {
      blocks.push({ section: "", labels: DEFINES_SYMBOL.exec(line)?.slice(1) ?? [], lines: [line] });
    } else {
      const label = LABEL.exec(line)?.[1];
      const isCode = /^[^,]*\.text|,__text/.test(section);
      let current = open.get(section);
      // In code a local label is the target of a jump. In data it starts an object, unless a table has measured up to it.
      const continues = label === undefined || (LOCAL_LABEL.test(label) && (isCode || current?.used.has(label)));
      if (!current || !continues) {
        open.set(section, (current = { block: { section, labels: [], lines: [] }, used: new Set() }));
        blocks.push(current.block);
      }
      if (label !== undefined) current.block.labels.push(label);
      for (const symbol of symbolsUsedIn(line)) current.used.add(symbol);
      current.block.lines.push(...alignment, line);
      alignment = [];
      if (isCode && /^\.size\s/.test(line)) open.delete(section);
    }
  }
  return blocks;
}

function meaningfulLines(assembly: string): string[] {
  const lines = assembly
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => !IGNORED.test(line));
  const used = new Set(lines.flatMap(symbolsUsedIn));
  return lines.filter(
    (line) => !LABEL.test(line) || !LOCAL_LABEL.test(line.slice(0, -1)) || used.has(line.slice(0, -1)),
  );
}

function symbolsUsedIn(line: string): string[] {
  return LABEL.test(line) || STRING.test(line) ? [] : (line.match(SYMBOL) ?? []);
}
