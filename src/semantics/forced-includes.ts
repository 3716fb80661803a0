// A build can give a header to every source file, with no #include line to show it.
import { posix } from "node:path";
import { Cache } from "../model/cache.js";
import { buildFilesOf } from "./build-files.js";
import type { Project } from "./project.js";

/** `-include a.h`, `/FIa.h`, and the lists of precompiled headers in CMake, qmake and MSBuild. */
const FORCED =
  /(?:(?<=[\s"'=;:])(?:--?include[\s=;,"']*|[-/]FI ?"?)|PRECOMPILED_HEADER\s*=\s*)(\S+)|(?:precompile_headers\s*\(|<ForcedIncludeFiles[^>]*>)([^)<]*)/g;
const HEADER_NAME = /[\w.+-]+\.(?:h|hh|hpp|hxx|inc|inl)\b/g;
const SYSTEMS = ["cmake", "make", "meson", "autoconf", "qmake", "bazel", "msbuild", "platformio"] as const;

const forced = new Cache<null, ReadonlyMap<string, string>>();

/** The build file that forces a header of this one's name on its sources; else null. */
export function buildFileForcing(project: Project, header: number): string | null {
  const byName = forced.get(project, null, () => {
    const files = SYSTEMS.flatMap((system) => buildFilesOf(system, project));
    return new Map(files.flatMap(({ path, text }) => namesForcedIn(text).map((name) => [name, path])));
  });
  return byName.get(posix.basename(project.files.entry(header).path)) ?? null;
}

function namesForcedIn(text: string): string[] {
  return [...text.matchAll(FORCED)].flatMap(([, one, list]) => (one ?? list)?.match(HEADER_NAME) ?? []);
}
