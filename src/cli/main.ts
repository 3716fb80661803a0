import { runCommand } from "./run.js";

// Each write reports its own failure; with no listener, Node would throw it a second time.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await runCommand(process.argv.slice(2));

// Left to end by itself, Node first takes the heap apart, which on a large tree is a twentieth of a second.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit();
