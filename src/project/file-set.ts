/** Some of a tree's files, as a bit for each. */
export class FileSet {
  readonly #bits: Int32Array;

  constructor(fileCount: number) {
    this.#bits = new Int32Array(Math.ceil(fileCount / 32));
  }

  /** About how much memory it takes. */
  get bytes(): number {
    return this.#bits.byteLength + 200;
  }

  addAll(other: FileSet): void {
    const bits = this.#bits;
    const more = other.#bits;
    for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] ?? 0) | (more[at] ?? 0);
  }

  /** Takes out the files that another set lacks. */
  keepOnly(other: FileSet): void {
    const bits = this.#bits;
    const wanted = other.#bits;
    for (let at = 0; at < bits.length; at++) bits[at] = (bits[at] ?? 0) & (wanted[at] ?? 0);
  }

  meets(other: FileSet): boolean {
    return this.#bits.some((bits, at) => (bits & (other.#bits[at] ?? 0)) !== 0);
  }

  /** In order. */
  list(): number[] {
    const bits = this.#bits;
    const files: number[] = [];
    for (let at = 0; at < bits.length; at++)
      for (let rest = bits[at] ?? 0; rest !== 0; rest &= rest - 1) files.push(at * 32 + 31 - Math.clz32(rest & -rest));
    return files;
  }

  has(file: number): boolean {
    return ((this.#bits[file >> 5] ?? 0) & (1 << file)) !== 0;
  }

  /** Whether the file is new to the set. */
  add(file: number): boolean {
    const bits = this.#bits[file >> 5] ?? 0;
    this.#bits[file >> 5] = bits | (1 << file);
    return (bits & (1 << file)) === 0;
  }
}
