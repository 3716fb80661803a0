import { defineRule, match } from "../src/rule-api/index.js";

const ladder = (spelling: string): string =>
  `#ifdef LIB_QUIET\n#define LIB_OLD\n#else\n#define LIB_OLD ${spelling}\n#endif\n`;

export const macroDefinition = defineRule({
  name: "macro-definition",
  docs: {
    summary: "Write the standard attribute in the definition of a macro that must stay.",
    explanation: `A macro that a switch of the project's can turn off cannot give way to the standard form. This rule keeps \
the macro, writes the standard spelling in its definitions, and moves each use to where that spelling is allowed. That is \
one fix: if one use cannot move, nothing changes. It is off by default because code outside the project may use the macro.`,
    example: {
      before: `${ladder("__attribute__((deprecated))")}\nint store() LIB_OLD;`,
      after: `${ladder("[[deprecated]]")}\nLIB_OLD int store();`,
    },
  },
  onByDefault: false,
  match: match.stayingMacro(),

  check({ spelling, hasSwitch, obstacle, header, reachesMoreCompilers }, { keep, fixer }) {
    if (obstacle) {
      const fact = `\`${spelling}\` must stay, and so must its spelling, because ${obstacle}`;
      return keep(hasSwitch ? "project-switch" : "macro-argument-lost", fact, "Deal with that first, and run again.");
    }
    // The GNU spelling may follow a declarator or a specifier, and there the standard one would belong to the type.
    const cautions = [
      header &&
        `${header} may be a public header. Code outside the project must then put the macro first in its declarations too, and be C++ or C23.`,
      reachesMoreCompilers && "The attribute now acts on compilers for which the definition was empty.",
    ];
    return fixer.respell(cautions.filter(Boolean).join(" ") || null);
  },
});
