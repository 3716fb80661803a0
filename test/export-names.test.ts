import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const EXPORT = /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm;

test("no two files export one name", () => {
  const paths = ["src", "transforms"].flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((path) => join(root, path)),
  );
  const owners = new Map<string, Set<string>>();
  for (const path of paths.filter((one) => one.endsWith(".ts"))) {
    for (const [, name = ""] of readFileSync(path, "utf8").matchAll(EXPORT))
      owners.set(name, (owners.get(name) ?? new Set()).add(path));
  }
  expect(owners.size).toBeGreaterThan(100);
  expect([...owners].filter(([, files]) => files.size > 1)).toEqual([]);
});
