// Trees of any size, to see how time and memory grow.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "./inputs.js";

const COMPAT = "#pragma once\n#define UNUSED(x) (void)(x)\n";

const SITES = [
  (name) => `int ${name}(int used, int spare) {\n  UNUSED(spare);\n  return used;\n}\n`,
  (name) => `void ${name}(int value) {\n  int copy = value;\n  (void)copy;\n}\n`,
  (name) => `int ${name}(int value) __attribute__((warn_unused_result));\n`,
];

/** A tree of source files, each with its own names, and one header that defines their marker. */
export function generatedTree({ files, sitesPerFile }) {
  return cached(`generated-${files}x${sitesPerFile}`, (folder) => {
    writeFileSync(join(folder, "compat.h"), COMPAT);
    for (let file = 0; file < files; file++) {
      const part = join(folder, `part${Math.floor(file / 50)}`);
      const sites = Array.from({ length: sitesPerFile }, (_, site) => SITES[site % SITES.length](`f${file}_${site}`));
      mkdirSync(part, { recursive: true });
      writeFileSync(join(part, `file${file}.cpp`), ['#include "../compat.h"\n', ...sites].join("\n"));
    }
  });
}

/** A header that is a list of macro uses with no semicolons, each under its own `#ifdef`. Each may declare a noreturn function. */
export function listTree({ items }) {
  return cached(`list-${items}`, (folder) => {
    const hook = "#define HOOK(name) void name(int); void stop(int, int (*)[sizeof #name]);\n";
    const item = (_, at) => `#ifdef HAVE_${at}\nHOOK(on_${at})\n#else\nHOOK(off_${at})\n#endif\n`;
    writeFileSync(join(folder, "hooks.h"), hook + Array.from({ length: items }, item).join(""));
    writeFileSync(join(folder, "main.cpp"), '#include "hooks.h"\n__attribute__((noreturn)) void stop(int);\n');
  });
}

const REGISTERS = 5000;
const HANDLERS = 20;

/** Like a vendor's device header: the same names for each device, four `#define`s for each register, about 1 MB. */
function registerHeader(device) {
  const registers = Array.from({ length: REGISTERS }, (_, number) => {
    const name = `PERIPHERAL${number % 50}_REGISTER${number}`;
    return [
      `#define ${name}_ADDRESS (0x${(0x40000000 + device * 0x10000 + number * 4).toString(16)}UL)`,
      `#define ${name}_Pos (${number % 32}U)`,
      `#define ${name}_Msk (0x1UL << ${name}_Pos) /*!< A mask */`,
      `#define ${name} ${name}_Msk`,
    ].join("\n");
  });
  return [`#ifndef DEVICE${device}_H`, `#define DEVICE${device}_H`, ...registers, "#endif\n"].join("\n");
}

function driver(device) {
  const handlers = Array.from({ length: HANDLERS }, (_, handler) => {
    const number = (device * 131 + handler * 241) % REGISTERS;
    const name = `PERIPHERAL${number % 50}_REGISTER${number}`;
    const body = `  UNUSED(context);\n  *(volatile unsigned*)${name}_ADDRESS = value & ${name};\n`;
    return `void device${device}_handler${handler}(unsigned value, void* context) {\n${body}}\n`;
  });
  return ['#include "../compat.h"', '#include "registers.h"\n', ...handlers].join("\n");
}

/** Firmware: for each device, a large header of registers and a driver whose functions use some of them. */
export function registerTree({ devices }) {
  return cached(`registers-${devices}`, (folder) => {
    writeFileSync(join(folder, "compat.h"), COMPAT);
    for (let device = 0; device < devices; device++) {
      const part = join(folder, `device${device}`);
      mkdirSync(part);
      writeFileSync(join(part, "registers.h"), registerHeader(device));
      writeFileSync(join(part, "driver.cpp"), driver(device));
    }
  });
}
