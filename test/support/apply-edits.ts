import { type Files, mapFiles } from "./files.js";

/** An edit of the JSON report. */
export interface ByteEdit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly encoding?: string;
}

function bytesOf({ text, encoding }: ByteEdit): Buffer {
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from(text, (encoding ?? "utf8") as BufferEncoding);
}

export function withoutFiles(files: Files, gone: readonly string[]): Files {
  return Object.fromEntries(Object.entries(files).filter(([path]) => !gone.includes(path)));
}

/** What a program that knows only the JSON report's documentation would do. It throws when two edits overlap. */
export function applyEdits(files: Files, edits: readonly ByteEdit[]): Files {
  const distinct = [...new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values()];
  return mapFiles(files, (bytes, path) => {
    const own = distinct.filter((edit) => edit.path === path).sort((a, b) => a.start - b.start || a.end - b.end);
    const pieces: Buffer[] = [];
    let done = 0;
    for (const edit of own) {
      if (edit.start < done) throw new Error(`two edits of ${path} overlap at byte ${edit.start}`);
      pieces.push(bytes.subarray(done, edit.start), bytesOf(edit));
      done = edit.end;
    }
    return Buffer.concat([...pieces, bytes.subarray(done)]);
  });
}
