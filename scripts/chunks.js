import { readFileSync } from "node:fs";
import { resolve } from "node:path";

/**
 * An esbuild plugin for a bundle that is split at each `import()`. Left to itself, esbuild makes a chunk for each set of
 * lazy modules that share some code, and Node takes a millisecond to load each of those dozens. So every lazy module is
 * made to import the modules that are always loaded before it. What one of those needs then stays in one chunk.
 * @param stages Absolute paths, in the order in which they are loaded.
 */
export function fewChunks(stages) {
  return {
    name: "few-chunks",
    setup(bundler) {
      const lazy = new Set();
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) => {
        if (kind === "dynamic-import") lazy.add(resolve(resolveDir, path.replace(/\.js$/, ".ts")));
      });
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        if (!lazy.has(path)) return undefined;
        const earlier = stages.includes(path) ? stages.slice(0, stages.indexOf(path)) : stages;
        const imports = earlier.map((stage) => `import ${JSON.stringify(stage)};`);
        return { contents: [readFileSync(path, "utf8"), ...imports].join("\n"), loader: "ts" };
      });
    },
  };
}
