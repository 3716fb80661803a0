// `npm run test:compilers -- COMPILER...`: checks the feature table against other versions of GCC and Clang.
import { availableParallelism } from "node:os";
import { identify } from "../support/compilers.js";
import { readFixtures } from "../support/fixtures.js";
import { newestStandards, tryFixture, withEveryRule } from "./trial.js";

const commands = process.argv.slice(2);
const unknown = commands.find((command) => !identify(command));
if (unknown !== undefined || commands.length === 0) {
  console.error(unknown ? `${unknown} is neither GCC nor Clang` : "Name some C++ compilers, such as g++-9 clang++-11");
  process.exit(2);
}

for (const compiler of commands.map(identify)) {
  const standards = await newestStandards(compiler);
  const waiting = readFixtures()
    .filter(({ compilers }) => compilers?.includes(compiler.family) ?? true)
    .flatMap((fixture) => [fixture, withEveryRule(fixture, standards)]);
  const counts = { broken: 0, same: 0, unchanged: 0, invalid: 0 };
  const work = async () => {
    for (let fixture = waiting.shift(); fixture; fixture = waiting.shift()) {
      const result = await tryFixture(fixture, compiler);
      counts[result.kind]++;
      if (result.kind === "broken") console.log(`${fixture.name}: ${result.log}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const { broken, same, unchanged, invalid } = counts;
  console.log(
    `${compiler.family} ${compiler.version}: ${broken} broken, ${same} rewritten, ${unchanged} unchanged, ${invalid} not valid.`,
  );
  if (broken > 0 || same === 0) process.exitCode = 1;
}
