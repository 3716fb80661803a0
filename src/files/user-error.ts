/** A fault in what the user gave us. Its message names the cause and is shown as one line, with no stack trace. */
export class UserError extends Error {
  override name = "UserError";
}

/** A file that could not be read, understood or written. The run goes on without it. */
export interface FileError {
  readonly path: string;
  readonly message: string;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "another program has it open",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** `ENOENT` and the like; empty for an error that has no code. */
export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Why something failed, in words for the user. */
export function causeOf(error: unknown): string {
  return error instanceof Error ? (SYSTEM_CAUSES[errorCode(error)] ?? error.message) : String(error);
}

/** Whatever the action throws becomes the `UserError` "SUBJECT: cause". */
export function orUserError<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UserError(`${subject}: ${causeOf(error)}`);
  }
}
