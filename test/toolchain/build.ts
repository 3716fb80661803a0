import { standardName } from "../../src/model/toolchain.js";
import { readProjectBuild } from "../../src/toolchain/project-build.js";
import { discoverIn, treeOf } from "../support/discovery.js";

export function buildOf(files: Record<string, string | Buffer>, paths = ["."]) {
  return readProjectBuild(discoverIn(treeOf(["stdattr.json"], files), { paths }));
}

/** `c++11 c99`; an assumed standard is left out. */
export async function standardsOf(files: Record<string, string | Buffer>) {
  const { standards } = await buildOf(files);
  return (["c++", "c"] as const)
    .flatMap((language) => (standards[language]?.origin ? standardName(language, standards[language].year) : []))
    .join(" ");
}

/** `Makefile:3`, for C++. */
export async function placeOf(files: Record<string, string | Buffer>) {
  const standard = (await buildOf(files)).standards["c++"];
  return `${standard?.origin}:${standard?.line}`;
}
