import { optionalText } from "../files/probe.js";
import { Cache } from "../model/cache.js";
import { CXX_HEADER } from "./cxx-syntax.js";
import type { Project } from "./project.js";

/** The compilers for AVR and for kernels come with no C++ library. */
const BARE_PLATFORM = /^<(?:avr\/\w+|Arduino|ntddk|wdm|ntifs|linux\/module)\.h$/m;
const BARE_BUILD = /-nostdinc|-ffreestanding|-mmcu=|\bavr-g\+\+/;

const doubts = new Cache<null, string | null>();

/** Why the project may have no C++ standard library, as firmware often has none; null when nothing suggests that. */
export function whyLibraryMayLack(project: Project): string | null {
  return doubts.get(project, null, () => {
    if (project.index.includesMatch(CXX_HEADER)) return null;
    const sign = signOfNoLibrary(project);
    return sign && `the project includes no header of the C++ library, and ${sign}, so it may have no <tuple>`;
  });
}

function signOfNoLibrary({ tree, index }: Project): string | null {
  const build = tree.buildFiles.find((path) => BARE_BUILD.test(optionalText(`${tree.root}/${path}`)));
  if (build) return `${build} builds for a platform without one`;
  const sketch = tree.files.find(({ path }) => path.endsWith(".ino"));
  if (sketch) return `${sketch.path} is an Arduino sketch`;
  return index.includesMatch(BARE_PLATFORM) ? "it includes those of a platform without one" : null;
}
