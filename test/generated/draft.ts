import type { Random } from "../support/random.js";

/** Brackets each spelling that must get a finding. The brackets are taken out before anything reads the program. */
export const site = (spelling: string): string => `«${spelling}»`;

export const lines = (...parts: readonly (string | false | readonly string[])[]): string =>
  parts.flat().filter(Boolean).join("\n");

/** The build switches. A program must compile with every combination of those that it names. */
export const SWITCHES = ["FEATURE", "CHECKED"];

/** A program while it is written: the choices made for all of it, and what its code needs declared. */
export class Draft {
  /** The definitions that the project holds, by the macro's name. */
  readonly definitions = new Map<string, string>();
  /** Those that the compiler sees and stdattr does not. */
  readonly sdk = new Map<string, string>();
  /** Declarations for the program's header. */
  readonly header: string[] = [];
  /** Statements that draw a warning exactly when an attribute is on the entity that they name. */
  readonly probes: string[] = [];
  readonly standard: 17 | 20;
  readonly #switches: readonly string[];
  readonly #indent: string;
  readonly #beforeBrace: string;
  readonly #once = new Map<string, unknown>();
  #count = 0;

  constructor(
    readonly random: Random,
    readonly seed: number,
  ) {
    this.standard = random.chance(25) ? 20 : 17;
    this.#switches = SWITCHES.slice(0, random.chance(25) ? 2 : 1);
    this.#indent = random.pick(["  ", "    ", "\t"]);
    this.#beforeBrace = random.pick([" ", " ", "\n"]);
  }

  /** A name that no other program has, so that many can share a translation unit. */
  name(stem: string): string {
    return `${stem}${++this.#count}_${this.seed}`;
  }

  /** A comment that says something, and so must survive. */
  note(): string {
    return `note ${++this.#count}.`;
  }

  /** A choice that is made at most once for a program. */
  once<T>(key: string, choose: () => T): T {
    if (!this.#once.has(key)) this.#once.set(key, choose());
    return this.#once.get(key) as T;
  }

  /** Defines a macro in one of the given ways, and returns its name. */
  macro(name: string, ...ways: readonly string[]): string {
    if (!this.definitions.has(name)) this.definitions.set(name, this.random.pick(ways).replaceAll("$", name));
    return name;
  }

  sdkMacro(name: string, rest: string): string {
    this.sdk.set(name, `#define ${name}${rest}`);
    return name;
  }

  indented(code: string): string {
    return code.replace(/^(?=[^#\n])/gm, this.#indent);
  }

  braced(head: string, body: string, tail = ""): string {
    const open = head === "" ? "{" : `${head}${this.#beforeBrace}{`;
    const fitsOneLine = !/[\n#]|\/\//.test(body) && this.random.chance(40);
    return fitsOneLine ? `${open} ${body} }${tail}` : lines(open, this.indented(body), `}${tail}`);
  }

  /** A conditional on a build switch. */
  conditional(first: string, otherwise: string | null = null, name = this.random.pick(this.#switches)): string {
    const { random } = this;
    const close = random.pick(["#endif", "#endif", `#endif // ${name}`, `#  endif /* ${name} */`]);
    const on = random.pick([`#ifdef ${name}`, `#if defined(${name})`, `# if ${name}`]);
    if (otherwise === null) return lines(on, first, close);
    const off = random.pick([`#ifndef ${name}`, `#if !defined(${name})`]);
    return random.oneOf(
      [5, () => lines(on, first, "#else", otherwise, close)],
      [3, () => lines(off, otherwise, "#else", first, close)],
      [1, () => lines(on, first, "#elif defined(NEVER_SET)", otherwise, "#else", otherwise, close)],
    );
  }
}
