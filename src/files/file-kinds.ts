/**
 * What a file's name says of its language. A `header` may be C or C++, and so may a `dos-source` (`MAIN.C`).
 * `objective-c` files are read for what they include, and never rewritten.
 */
export type FileKind = "c-source" | "c++-source" | "dos-source" | "c++-header" | "header" | "objective-c";

export const EXTENSIONS: Readonly<Record<Exclude<FileKind, "dos-source">, readonly string[]>> = {
  "c-source": ["c"],
  "c++-source": ["cc", "cp", "cpp", "cxx", "c++", "cu", "ixx", "cppm", "ccm", "cxxm", "c++m", "mpp", "ino"],
  "c++-header": ["hh", "hp", "hpp", "hxx", "h++", "cuh", "ipp", "tcc", "tpp", "txx", "icc"],
  header: ["h", "inl", "inc"],
  "objective-c": ["m"],
};

const KINDS = new Map(
  Object.entries(EXTENSIONS).flatMap(([kind, extensions]) => extensions.map((name) => [name, kind as FileKind])),
);

export function fileKindOf(path: string): FileKind | null {
  const extension = path.slice(path.lastIndexOf(".") + 1);
  if (extension === path) return null;
  return extension === "C" ? "dos-source" : (KINDS.get(extension.toLowerCase()) ?? null);
}

export function isTranslationUnit(kind: FileKind | null): boolean {
  return kind !== null && kind !== "header" && kind !== "c++-header";
}
