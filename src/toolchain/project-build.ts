import type { Tree } from "../files/tree.js";
import { type Standards, standardsInBuildFiles, standardsInCompileCommands } from "./build-files/project-standards.js";

/** What the project's own build says of its toolchain. */
export interface ProjectBuild {
  readonly standards: Standards;
}

export async function readProjectBuild(tree: Tree): Promise<ProjectBuild> {
  return { standards: { ...standardsInCompileCommands(tree), ...standardsInBuildFiles(tree) } };
}
