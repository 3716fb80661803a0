/** Sound build files and configuration, for the fuzzer to break. */
export const PROJECT_FILES: Readonly<Record<string, string>> = {
  "stdattr.json": JSON.stringify({
    params: "unnamed",
    std: ["c++17", "c23"],
    oldest: ["gcc-9.3", "msvc-2019"],
    enable: ["alignas"],
    disable: "likely",
    define: ["SKIP(x, ...)=(void)(x)", "OLD=__attribute__((deprecated))"],
    exclude: ["gen/**", "*.{pb,inc}.h"],
    retireMacros: true,
  }),
  "compile_commands.json": JSON.stringify([
    { directory: ".", file: "a.cpp", command: 'g++ -std=gnu++14 -DNAME="a \\"b\\"" -c a.cpp' },
    { directory: "build", file: "../a.c", arguments: ["cl", "/std:c17", "/c", "../a.c"] },
  ]),
  "CMakeLists.txt": `project(demo C CXX) # a comment
#[[ set(CMAKE_CXX_STANDARD 98) ]]
set(WANTED "17")
if(NOT DEFINED CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD \${WANTED} CACHE STRING "")
endif()
target_compile_features(demo PUBLIC cxx_std_14 c_std_11)
set_target_properties(demo PROPERTIES CXX_STANDARD 20)
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-std=c++1z>)
`,
  "meson.build": `project('demo', 'c', 'cpp', # a comment
  default_options: ['cpp_std=gnu++17,c++17', 'c_std=c11'])
library('demo', 'a.cpp', override_options: {'cpp_std': 'c++20'})
`,
  "demo.vcxproj": `<?xml version="1.0" encoding="utf-8"?>
<Project><!-- <LanguageStandard>stdcpp14</LanguageStandard> -->
  <ItemDefinitionGroup Condition="'$(Configuration)'=='Debug'"><ClCompile>
    <LanguageStandard>stdcpp17</LanguageStandard><LanguageStandard_C>stdc11</LanguageStandard_C>
  </ClCompile></ItemDefinitionGroup>
</Project>
`,
  ".gitignore": "build/\n*.gen.[ch]\n!keep.gen.c\n/docs/**/\\#*\n",
  ".gitmodules": '[submodule "lib"]\n\tpath = deps/lib\n\turl = ../lib.git\n',
};
