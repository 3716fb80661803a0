import { digestFiles } from "../project/digest.js";
import { Project } from "../project/project.js";
import { findVocabulary } from "../project/vocabulary.js";
import { readerFor } from "../source/read.js";
import type { Settings } from "./settings.js";

export function openProject({ tree, overlay, defines }: Settings): Project {
  const read = readerFor(tree.root, overlay);
  const project = new Project(
    tree,
    read,
    [
      digestFiles(
        tree.files.map(({ path }) => path),
        0,
        read,
      ),
    ],
    defines,
  );
  project.vocabulary = findVocabulary(project, []);
  return project;
}
