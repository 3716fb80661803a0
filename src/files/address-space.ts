// `ulimit -v` limits the addresses that a process reserves, used or not, and V8 reserves far more than it uses.
import { readFileSync } from "node:fs";
import { orNull } from "./or-null.js";
import { UserError } from "./user-error.js";

const MB = 1024 * 1024;
const WASM_PAGE = 64 * 1024;

/** WebAssembly memories in each thread: the kernel's instances and tree-sitter's. */
const MEMORIES = 4;
/** What V8 reserves for one of them by default, so that the processor can check its bounds. */
const GUARDED_MEMORY = 10 * 1024 * MB;
/** Without that, V8 reserves the largest size that the memory may grow to. */
const UNGUARDED_MEMORY = 4 * 1024 * MB;
/** Enough for the largest file that `LIMITS` allows. */
const AMPLE_MEMORY = 1024 * MB;
/** What each thread should have for JavaScript's objects. */
const HEAP = 512 * MB;
/** V8's range for machine code, and a stack. */
const WORKER = 530 * MB;
/** The least that a run needs beyond what Node.js reserves to start. */
const LEAST_ROOM = 512 * MB;

const NO_GUARDS = "--disable-wasm-trap-handler";
const MOST_PAGES = "--wasm-max-mem-pages=";

/** In bytes. */
export interface AddressSpace {
  readonly limit: number;
  readonly reserved: number;
}

function readAddressSpace(): AddressSpace | null {
  if (process.platform !== "linux") return null;
  // A chroot may have no /proc.
  const read = (name: string): string => orNull(() => readFileSync(`/proc/self/${name}`, "latin1")) ?? "";
  const limit = /^Max address space\s+(\d+)/m.exec(read("limits"));
  const reserved = limit && /^VmSize:\s+(\d+) kB/m.exec(read("status"));
  return reserved && { limit: Number(limit[1]), reserved: Number(reserved[1]) * 1024 };
}

let measured: AddressSpace | null | undefined;

/** As it was before the first run reserved its share. Null when there is no limit. */
export function limitedAddressSpace(): AddressSpace | null {
  return measured === undefined ? (measured = readAddressSpace()) : measured;
}

/** "`ulimit -v` allows 1000 MB of address space" */
export function describeLimit({ limit }: AddressSpace): string {
  return `\`ulimit -v\` allows ${Math.floor(limit / MB)} MB of address space`;
}

/** The flags with which Node.js must be started again to fit. None if it has them already. */
export function nodeFlagsToFit(space: AddressSpace, given: readonly string[] = process.execArgv): string[] {
  if (given.includes(NO_GUARDS) && given.some((flag) => flag.startsWith(MOST_PAGES))) return [];
  const room = space.limit - space.reserved;
  if (room < LEAST_ROOM) {
    // Rounded well up, since under a higher limit Node.js reserves a little more.
    const enough = Math.ceil((space.reserved + LEAST_ROOM) / (1024 * MB)) * 1024;
    const advice = `raise it to ${enough} MB with \`ulimit -v ${enough * 1024}\``;
    throw new UserError(`${describeLimit(space)}, which is too little; ${advice}`);
  }
  // Half of the room is left for the heap.
  const memory = Math.min(room / 2 / MEMORIES, AMPLE_MEMORY);
  return [NO_GUARDS, MOST_PAGES + Math.floor(memory / WASM_PAGE)];
}

/** The most threads that fit. A program that uses the library chooses its own flags, so it is told which it lacks. */
export function threadsThatFit(
  space: AddressSpace | null = limitedAddressSpace(),
  given: readonly string[] = [...(process.env.NODE_OPTIONS?.split(" ") ?? []), ...process.execArgv],
): number {
  if (!space) return Infinity;
  const isGuarded = !given.includes(NO_GUARDS);
  const pages = given.findLast((flag) => flag.startsWith(MOST_PAGES))?.slice(MOST_PAGES.length);
  const memory = isGuarded ? GUARDED_MEMORY : pages ? Number(pages) * WASM_PAGE : UNGUARDED_MEMORY;
  const thread = HEAP + MEMORIES * memory;
  const spare = space.limit - space.reserved - thread;
  if (spare < 0 && isGuarded) {
    const flags = nodeFlagsToFit(space, []).join(" ");
    throw new UserError(`${describeLimit(space)}, which is too little for WebAssembly; start Node.js with ${flags}`);
  }
  return 1 + Math.max(0, Math.floor(spare / (thread + WORKER)));
}
