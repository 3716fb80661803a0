import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withProgress } from "../../src/cli/progress.js";

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubEnv("TERM", "xterm");
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

async function drawn(isTTY, milliseconds) {
  let text = "";
  await withProgress({ isTTY, columns: 80, write: (more) => (text += more) }, async (onProgress) => {
    vi.advanceTimersByTime(milliseconds);
    onProgress("Reading", 1200, 3000);
    onProgress("Reading", 1201, 3000);
  });
  return text;
}

test("a long run on a terminal draws a line, not too often, and takes it away", async () => {
  expect(await drawn(true, 1000)).toBe("\r\x1b[KReading 1,200/3,000\r\x1b[K");
});

test("a short run draws nothing, and nor does one in a pipe", async () => {
  expect(await drawn(true, 100)).toBe("");
  expect(await drawn(false, 1000)).toBe("");
});

test("each stage estimates its time from its own pace, and shows at once", async () => {
  let text = "";
  await withProgress({ isTTY: true, columns: 80, write: (more) => (text += more) }, async (onProgress) => {
    const after = (milliseconds, ...report) => (vi.advanceTimersByTime(milliseconds), onProgress(...report));
    after(600, "Finding files", 70, 0);
    after(0, "Reading", 10, 100);
    after(2000, "Reading", 20, 100);
    after(0, "Searching", 1, 1000);
    after(500, "Searching", 2, 1000);
    after(500, "Searching", 6, 1000);
    after(4000, "Searching", 26, 1000);
  });
  expect(text.split("\r\x1b[K").filter(Boolean)).toEqual([
    "Finding files 70",
    "Reading 10/100",
    "Reading 20/100, about 16 s left",
    "Searching 1/1,000",
    "Searching 2/1,000",
    "Searching 6/1,000",
    "Searching 26/1,000, about 3 min left",
  ]);
});
