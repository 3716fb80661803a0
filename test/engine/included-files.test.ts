import { expect, test } from "vitest";
import { migrateFiles } from "../support/migrate-files.js";

const filesOf = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, Buffer.from(text)]));

const POLL = "void poll(Status status) { (void)status; }\n";

// A batch of the scan has 64 files, and the included ones fill it up or start the next.
test.each([1, 62, 63, 64])("a chain of included files is read beside %i other files", async (count) => {
  const others = Array.from({ length: count }, (_, i) => [`other${i}.h`, `int other${i};\n`]);
  const { findings, exempt } = await migrateFiles(
    filesOf({
      ...Object.fromEntries(others),
      "poll.cpp": `#include "all.lxx"\n${POLL}`,
      "all.lxx": '#include "../detail/Status.gxx"\n',
      "detail/status.gxx": "typedef volatile int Status;\n",
    }),
  );
  expect(findings.map(({ reason }) => reason?.id)).toEqual(["volatile-access"]);
  expect(exempt.unknownExtension).toBe(2);
});

test("a file that nothing includes is not read, and nor is a namesake of a standard header", async () => {
  const { findings, exempt } = await migrateFiles(
    filesOf({
      "poll.cpp": `#include <version>\ntypedef int Status;\n${POLL}`,
      "unused.lxx": "typedef volatile int Status;\n",
      VERSION: "1.0\n",
    }),
  );
  expect(findings.map(({ fix }) => fix?.title)).toEqual(["Comment out the name `status`"]);
  expect(exempt.unknownExtension).toBeUndefined();
});
