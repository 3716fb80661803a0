/** From the name outwards: `int *a[2]` is an array, then a pointer. */
export type Derivation = "pointer" | "reference" | "array" | "function";

/** A declaration's structure. Its numbers are indices into the pieces that were parsed. */
export interface Shape {
  readonly declarators: readonly {
    readonly first: number;
    /** -1 when it has no name. For a structured binding it is the list of names. */
    readonly name: number;
    readonly derivations: readonly Derivation[];
    /** One for each derivation that is a function. */
    readonly parameterLists: readonly number[];
  }[];
}
