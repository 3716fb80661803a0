import { errorCode } from "./user-error.js";

export function processExists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    // Another user's process answers with `EPERM`.
    return errorCode(error) !== "ESRCH";
  }
}
