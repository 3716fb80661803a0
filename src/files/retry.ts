/** What Windows answers while a virus scanner, an indexer or an editor has the file open. */
const LOCK_ERRORS = new Set(["EPERM", "EACCES", "EBUSY"]);
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800];

/** Renames or deletes a file, trying again for a second or two while Windows holds a lock on it. */
export function retryWhileLocked(action: () => void, platform = process.platform): void {
  for (const wait of platform === "win32" ? WAITS_MS : []) {
    try {
      return action();
    } catch (error) {
      if (!LOCK_ERRORS.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  action();
}
