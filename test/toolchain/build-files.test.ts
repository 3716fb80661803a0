import { describe, expect, test } from "vitest";
import { buildOf, placeOf, standardsOf } from "./build.js";

const SAMPLES: Record<string, [text: string, wanted: string][]> = {
  "CMakeLists.txt": [
    ['SET (CMAKE_CXX_STANDARD\r\n  "14" CACHE STRING "Use -std=c++11")', "c++14"],
    ["set_target_properties(a PROPERTIES C_STANDARD 99 CXX_STANDARD 11 CXX_STANDARD_REQUIRED ON)", "c++11 c99"],
    ["target_compile_features(a PUBLIC cxx_std_20 c_std_23)", "c++20 c23"],
    ["target_compile_features(a PUBLIC cxx_constexpr cxx_generic_lambdas)", "c++14"],
    ["target_compile_features(a PUBLIC cxx_constexpr cxx_std_17)", "c++17"],
    ['set(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS} -Wall -std=gnu++0x")', "c++11"],
    ["add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-std=c++14> /std:c++17)", "c++14"],
    ['string(APPEND CMAKE_C_FLAGS " -ansi")', "c89"],
    ["if(NOT DEFINED CMAKE_CXX_STANDARD)\nset(CMAKE_CXX_STANDARD 11)\nendif()", "c++11"],
    ["if((A) OR B)\nset(V 14)\nelse()\nset(V 20)\nendif()\nset(W ${V})\nset(CMAKE_CXX_STANDARD ${W})", "c++14"],
    ['set(V gnu++11)\nset(F "${F} -std=${V}")', "c++11"],
    ["add_flag_if_supported(-std=c++11 HAS)", "c++11"],
    [
      "function(use_std target v)\ntarget_compile_features(${target} PUBLIC cxx_std_${v})\nendfunction()\nUSE_STD(a 14)",
      "c++14",
    ],
    ["macro(use_std)\nset(CMAKE_CXX_STANDARD ${ARGV0})\nendmacro()\nuse_std(14)\nother(11)", "c++14"],
    [
      'function(lib)\ncmake_parse_arguments(ARG "" "STD;N" "" ${ARGN})\ntarget_compile_features(a PUBLIC cxx_std_${ARG_STD})\nendfunction()\nlib(N 11 STD 14)',
      "c++14",
    ],
    ['our_option(V "The standard" 14)\nset(CMAKE_CXX_STANDARD ${V})', "c++14"],
    ["add_compile_options(-std=$<IF:${NEW},c++20,c++14>)", "c++14"],
    ["set(ALL 17;11)\nforeach(v IN LISTS ALL)\nour_test(t CXX_STANDARD ${v})\nendforeach()", "c++11"],
    [
      'set(CMAKE_CXX_STANDARD 17 CACHE STRING "")\nset_property(CACHE CMAKE_CXX_STANDARD PROPERTY STRINGS 17 14)',
      "c++14",
    ],
    ['message("a # (")\nset(CMAKE_CXX_STANDARD 20) # was 11', "c++20"],
    ["# set(CMAKE_CXX_STANDARD 11)\n#[=[\nset(CMAKE_CXX_STANDARD 11) ]]\n]=]", ""],
    ['CHECK_CXX_COMPILER_FLAG(-std=c++11 HAS)\nmessage("set(CMAKE_CXX_STANDARD 11)")', ""],
    ["if(cxx_std_11 IN_LIST F)\nendif()\nset(CMAKE_CXX_STANDARD ${UNKNOWN})", ""],
    ['set(CMAKE_REQUIRED_FLAGS -std=c++11)\nstring(REPLACE "-std=c++11" "-std=c++17" F "${F}")', "c++17"],
  ],
  "CMakePresets.json": [
    [
      '{"cacheVariables": {"CMAKE_CXX_STANDARD": "98", "CMAKE_C_STANDARD": {"type": "STRING", "value": "99"}}}',
      "c++98 c99",
    ],
    ['{"description": "not -std=c++11", "environment": {"CXXFLAGS": "-std=c++14"}}', "c++14"],
  ],
  "meson.build": [
    ["project('a', 'cpp', default_options : ['c_std=gnu11', 'cpp_std=c++14'])", "c++14 c11"],
    ["project('a', default_options: {'cpp_std': 'vc++17', 'c_std': ['c23', 'c11']})", "c++17 c11"],
    ["project('a', default_options: new ? ['cpp_std=gnu++20,c++17'] : ['cpp_std=gnu++14'])", "c++14"],
    ["executable('a#', override_options: ['cpp_std=c++17']) # 'cpp_std=c++11'", "c++17"],
    ["std = 'c++11'\nexecutable('a', override_options: ['cpp_std=' + std])", "c++11"],
    ["if cc.has_argument('-std=c++11')\nadd_project_arguments('-std=c++14', language: 'cpp')", "c++14"],
    ["project('a', default_options: ['cpp_std=none', 'x=c++11'])", ""],
    ["project('a', default_options: ['cpp_std=' + (new ? 'c++17' : 'c++14')])", "c++14"],
    ["std = new ? 'c++17' : 'c++11'\nlibrary('a', override_options: ['cpp_std=@0@'.format(std)])", "c++11"],
    ["std = '14'\nlibrary('a', override_options: [f'cpp_std=c++@std@'])", "c++14"],
    ["std = 'c++14'\nlibrary('a', override_options: {'cpp_std': std})", "c++14"],
  ],
  Makefile: [
    ["CXXFLAGS += -Wall \\\n  -std=gnu++11\nCFLAGS = --std=c99", "c++11 c99"],
    ["# It was \\\n  -std=c++11\nCXXFLAGS = -std=c++17 # or -std=c++14", "c++17"],
    ["STD ?= 14\nNAME := c++$(STD)\na.o:\n\t$(CXX) -std=${NAME} -c a.cpp", "c++14"],
    ['CXXFLAGS = -std="c++11"', "c++11"],
    ["CXXFLAGS = -std=$(if $(NEW),c++17,c++14)", "c++14"],
    ["CXXFLAGS = -std=c++$(UNKNOWN) -j 11", ""],
    ["CXX = cl.exe\nCXXFLAGS = /EHsc", "c++14"],
    ["CXX = cl\nCXXFLAGS = /std:c++20", "c++20"],
    ["CXX = clang++", ""],
    ["CFLAGS = -ansi -pedantic\nCXXFLAGS = -std=c++17", "c++17 c89"],
    ["CC = g++\nCFLAGS = -ansi", "c++98 c89"],
    ["asflags-y := -ansi", "c89"],
    ["CXXFLAGS = -ansi -std=c++14", "c++14"],
    ["CXXFLAGS := $(filter-out -std=c++11,$(CXXFLAGS)) -std=c++17", "c++17"],
    ["HAS = $(shell \\\n\t$(CXX) -std=c++98 -E - </dev/null && echo -std=c++11)", "c++11"],
    [
      "ifeq ($(F),-std=c++11)\n$(error no -std=c++11)\nendif\nhelp:\n\t@echo 'try -std=c++11'\n\tcppcheck --std=c++03 .",
      "",
    ],
    ["FFLAGS = -std=f95\nCL = -cl-std=c++11\nW = -Wc++11-compat", ""],
  ],
  "src/Makefile.am": [["AM_CXXFLAGS = -std=c++0x", "c++11"]],
  "configure.ac": [
    ["AX_CXX_COMPILE_STDCXX([14], [noext], [mandatory])\nAC_PROG_CC_C99", "c++14 c99"],
    ["AX_CXX_COMPILE_STDCXX_11(noext)", "c++11"],
    ["m4_define([wanted], [14])\nAX_CXX_COMPILE_STDCXX(wanted)", "c++14"],
    ["v=11\nAX_CXX_COMPILE_STDCXX([$v])", "c++11"],
    ["dnl AX_CXX_COMPILE_STDCXX_11\n# -std=c++11\nAX_CXX_COMPILE_STDCXX(17)", "c++17"],
    ['AC_MSG_CHECKING([for -std=c++98])\ndialect=gnu\nCXXFLAGS="-std=${dialect}++11"', "c++11"],
  ],
  "m4/ours.m4": [["AC_DEFUN([OURS], [AX_CXX_COMPILE_STDCXX([14])])\nfor flag in -std=c++98", "c++14"]],
  "m4/ax_cxx_compile_stdcxx_11.m4": [["AX_CXX_COMPILE_STDCXX([11], [$1], [$2])", ""]],
  ".bazelrc": [["build --cxxopt='-std=c++14' --host_cxxopt=-std=c++11\n# build --cxxopt=-std=c++98", "c++14"]],
  "lib/BUILD.bazel": [['"""Not -std=c++98."""\ncc_library(copts = ["-DA=#", "/std:c++14"])', "c++14"]],
  "a.pro": [
    ["CONFIG += console \\\n  c++1y c11", "c++14 c11"],
    ["CONFIG -= c++11\ncontains(CONFIG, c++14): X = 1\nCONFIG += c++17 # c++11", "c++17"],
  ],
  SConstruct: [
    ["std = ARGUMENTS.get('std', 'c++14')\nenv.Append(CXXFLAGS=['-std=%s' % std])", "c++14"],
    ["std = 14\nenv.Append(CXXFLAGS=['-std=c++{}'.format(std)])", "c++14"],
    ["env.Append(CXXFLAGS=['-std=c++11'])", "c++11"],
    ["std = 'c++14'\nenv.Append(CXXFLAGS=f'-std={std}')", "c++14"],
    ["std = 'c++14'\nenv.Append(CXXFLAGS='-std=' + std)", "c++14"],
  ],
  "premake5.lua": [
    ['cppdialect "C++14"\ncdialect("gnu99") -- cppdialect "C++11"\n--[[\nflags { "C++11" }\n]]', "c++14 c99"],
    ['flags { "Symbols", "C++11" }', "c++11"],
    ['buildoptions "--std=c++11"', "c++11"],
  ],
  "xmake.lua": [['set_languages("c99", "cxx11")', "c++11 c99"]],
  "a.xcodeproj/project.pbxproj": [
    ['CLANG_CXX_LANGUAGE_STANDARD = "gnu++0x";\nGCC_C_LANGUAGE_STANDARD = gnu99;', "c++11 c99"],
  ],
  "a.xcconfig": [["// CLANG_CXX_LANGUAGE_STANDARD = c++11\nCLANG_CXX_LANGUAGE_STANDARD[sdk=*] = c++14", "c++14"]],
  "platformio.ini": [["build_unflags =\n  -std=gnu++11\nbuild_flags = -std=gnu++17 ; -std=c++14", "c++17"]],
  "BUILD.gn": [['prefix = "gnu"\ncflags_cc -= [ "-std=c++11" ]\ncflags_cc += [ "-std=${prefix}++14" ]', "c++14"]],
  "binding.gyp": [["{'cflags_cc!': ['-std=gnu++0x'], 'CLANG_CXX_LANGUAGE_STANDARD': 'c++14'}", "c++14"]],
  "compile_flags.txt": [
    ["-xc++\n-std=c++11\n", "c++11"],
    ["--std\nc++14\n", "c++14"],
  ],
  "src/Makevars": [["CXX_STD = CXX11", "c++11"]],
  "setup.py": [['Extension("a", extra_compile_args=["-std=c++11"])', "c++11"]],
  "app/build.gradle": [['cppFlags "-std=c++14" // -std=c++11', "c++14"]],
  "Android.bp": [['cc_library { cpp_std: "gnu++14", c_std: "c11" }', "c++14 c11"]],
  "a.qbs": [['cpp.cxxLanguageVersion: "c++14"', "c++14"]],
  "Package.swift": [["Package(cLanguageStandard: .c99, cxxLanguageStandard: .gnucxx14)", "c++14 c99"]],
  "A.podspec": [["s.xcconfig = { 'CLANG_CXX_LANGUAGE_STANDARD' => 'c++11' }", "c++11"]],
  "Jamfile.v2": [
    ["project : requirements <cxxstd>14 ; # <cxxstd>11", "c++14"],
    ["lib a : a.cpp : <cxxstd>98:<build>no <toolset>gcc:<cxxflags>-std=c++11 ;", "c++11"],
    ["exe a : a.cpp : <cxxstd>20 ;", ""],
  ],
  "conanfile.py": [
    ['check_min_cppstd(self, "11")\ncheck_min_cstd(self, 99)', "c++11 c99"],
    [
      "def _min_cppstd(self):\n    return 14\ndef validate(self):\n    check_min_cppstd(self, self._min_cppstd)",
      "c++14",
    ],
    ['tc.variables["CMAKE_CXX_STANDARD"] = "14"', "c++14"],
  ],
  "build.rs": [
    ['cc::Build::new().cpp(true).std("c++14"); // .std("c++11")', "c++14"],
    ['build.flag_if_supported("-std=c99");', "c99"],
  ],
  "build.zig": [['lib.addCSourceFiles(.{ .files = files, .flags = &.{"-std=c++11"} });', "c++11"]],
  "build.sh": [
    ["# -std=c++98\necho 'try -std=c++98'\ng++ -std=c++11 a.cpp", "c++11"],
    ["g++ -std=c++20 a.cpp", ""],
  ],
  "Makefile.md": [["-std=c++11", ""]],
};

describe.each(Object.entries(SAMPLES))("%s", (path, samples) => {
  test.each(samples)("%j", async (text, wanted) => {
    expect(await standardsOf({ [path]: text })).toBe(wanted);
  });
});

const cmake = (version: number) => `set(CMAKE_CXX_STANDARD ${version})\n`;

describe("the place", () => {
  test("is that of the oldest standard, in the file nearest the root", async () => {
    const files = {
      "CMakeLists.txt": cmake(20),
      "a/b/CMakeLists.txt": cmake(14),
      "z/Makefile": "\r\n\r\nF=-std=c++14",
    };
    expect(await placeOf(files)).toBe("z/Makefile:3");
  });

  test("is where a variable gets its number", async () => {
    const files = {
      "CMakeLists.txt": "set(CMAKE_CXX_STANDARD ${OURS})",
      "cmake/a.cmake": '\nset(OURS 14 CACHE STRING "")',
    };
    expect(await placeOf(files)).toBe("cmake/a.cmake:2");
  });

  test.each([
    ["CMakePresets.json", '{"OURS": "11"}', "CMakeLists.txt", "set(OURS 17)\nset(CMAKE_CXX_STANDARD ${OURS})"],
    ["meson.options", "option('std', value: 'c++14')", "meson.build", "o = ['cpp_std=' + get_option('std')]"],
    ["tools/common.lua", 'cppdialect "C++11"', "premake5.lua", 'include "tools/common.lua"'],
    ["out/build/x64/compile_commands.json", '[{"file": "a.cpp", "command": "g++ -ansi"}]', "CMakeLists.txt", cmake(17)],
  ])("can be in %s", async (path, text, mainPath, mainText) => {
    expect(await placeOf({ [path]: text, [mainPath]: mainText })).toBe(`${path}:1`);
  });

  test.each([
    ["src/Makefile", "include ../rules", "-std=c++11"],
    [".bazelrc", "try-import %workspace%/rules", "build --cxxopt=-std=c++11"],
    ["CMakePresets.json", '{"include": ["rules"]}', '{"CMAKE_CXX_STANDARD": "11"}'],
  ])("can be in a file that %s includes", async (path, text, rules) => {
    expect(await placeOf({ [path]: text, rules })).toBe("rules:1");
  });

  test.each([
    ["UTF-8", (text: string) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("is found in %s with a byte-order mark", async (_, encode) => {
    const files = {
      "CMakeLists.txt": cmake(14),
      "a.vcxproj": "<Project/>",
      "compile_commands.json": '[{"file": "a.cpp", "command": "cl /std:c++14 a.cpp"}]',
    };
    for (const [path, text] of Object.entries(files)) expect(await placeOf({ [path]: encode(text) })).toBe(`${path}:1`);
  });
});

test("third-party code counts only when a named path lies in it", async () => {
  const files = {
    "CMakeLists.txt": cmake(20),
    "src/a.cpp": "",
    "vendor/x/CMakeLists.txt": cmake(11),
    "vendor/x/x.cpp": "",
  };
  const yearFor = async (path: string) => (await buildOf(files, [path])).standards["c++"]?.year;
  expect(await Promise.all([".", "src/a.cpp", "vendor/x", "vendor/x/x.cpp"].map(yearFor))).toEqual([
    2020, 2020, 2011, 2011,
  ]);
});

describe("a standard above the compilers' default", () => {
  test.each([
    ["CMakeLists.txt", "if(NEW)\nset(CMAKE_C_STANDARD 23)\nelse()\nset(CMAKE_CXX_STANDARD 17)\nendif()", 2017],
    ["CMakeLists.txt", "if(MSVC)\nset(CMAKE_C_STANDARD 23)\nelse()\nadd_compile_options(-std=c2x)\nendif()", 2023],
    ["CMakeLists.txt", "if(NOT DEFINED CMAKE_C_STANDARD)\nset(CMAKE_C_STANDARD 23)\nendif()", 2023],
    ["Makefile", "ifeq ($(NEW),1)\nCFLAGS += -std=c23\nendif", 2017],
    ["Makefile", "ifndef CFLAGS\nCFLAGS = -std=c23\nendif", 2023],
    ["Makefile", "CFLAGS += $(call cc-option,-std=c23)", 2017],
    ["Makefile", "# Makefile.  Generated from Makefile.in by configure.\nCC = gcc -std=gnu23", 2017],
    [".bazelrc", "build:new --conlyopt=-std=c23", 2017],
    ["src/Makefile", "CFLAGS = -std=c23", 2017],
    ["build/Makefile", "CFLAGS = -std=c23", 2023],
  ])("in %s, %j gives %i", async (path, text, year) => {
    const { standards } = await buildOf({ [path]: text, "src/a.c": "", "tools/b.c": "" });
    expect(standards.c?.year).toBe(year);
  });

  test("says why it does not count", async () => {
    const { standards } = await buildOf({ "a.cpp": "", "test/b.cpp": "", "test/CMakeLists.txt": cmake(20) });
    expect(standards["c++"]).toEqual({
      year: 2017,
      origin: null,
      note: "test/CMakeLists.txt:1 asks for c++20, but only for some files",
    });
  });
});

test.each([
  "(",
  '"',
  "'\\",
  "[=",
  "#[[",
  "${",
  "<!--",
  "message(",
  "'c_std':[",
  "-std=$",
  "$(shell ",
  "if(std_ ",
  "set(A ${A}${B})set(B ${A})a(-std=${A})",
])("a long run of %s ends and asks for nothing", async (piece) => {
  const text = `std= ${piece.repeat(1e5 / piece.length)}`;
  expect(await standardsOf(Object.fromEntries([...Object.keys(SAMPLES), "a.props"].map((path) => [path, text])))).toBe(
    "",
  );
});
