import { memoised } from "../../files/remembered.js";
import { type BuildFile, type BuildText, folderOfFile, type StandardSetting } from "../setting.js";
import { type CMakeCommand, cmakeCommandsOf } from "./cmake-commands.js";
import { choicesIn, cmakeValues, type CommandsWith, withoutHelpText } from "./cmake-variables.js";
import {
  type SettingPattern,
  settingsInFlags,
  settingsMatching,
  settingsNamedBy,
  type UsedSetting,
} from "./flag-settings.js";
import { type BlockWord, optionalAmong } from "./optional-blocks.js";
import { NAME_PATTERN, type ValuesOf } from "./variables.js";

const MAY_NAME_STANDARD = /std[=:_ ]|_STANDARD|-ansi|compile_features/i;

/** These test, print, or build other people's code. Any other command may be a wrapper that passes its flags on. */
const ONLY_MENTIONS =
  /^(?:if|elseif|else|endif|while|message|option|cmake_dependent_option|file|execute_process|try_(?:compile|run)|find_\w+|get_\w+|check_(?:(?:c|cxx)_)?(?:compiler_flag|accepts_flag|source_\w+)|externalproject_add|fetchcontent_declare|cpmaddpackage|cmake_parse_arguments|add_feature_info)$/;
/** What configure checks are given, CMake's own table of a compiler's flags, and a linter's command. */
const NOT_THE_BUILDS_FLAGS = /^CMAKE_REQUIRED_|_COMPILE_(?:OPTION|FEATURES)$|CPPCHECK|CLANG_TIDY/i;
/** The other forms of `string` and `list` search for a flag or take it out. */
const ADDS = /^(?:APPEND|PREPEND|INSERT|CONCAT)$/;

const STANDARD_PROPERTY = /^(?:CMAKE_)?(?:(C|OBJC)|CXX|OBJCXX|CUDA|HIP)_STANDARD$/;
const STANDARD_FEATURES: readonly SettingPattern[] = [
  [new RegExp(String.raw`\b(?:cxx|cuda|hip)_std_(${NAME_PATTERN})`, "g"), "c++"],
  [new RegExp(String.raw`\bc_std_(${NAME_PATTERN})`, "g"), "c"],
];
const SINGLE_FEATURE = /^cxx_(?!std_)\w+$/;
/** The other single features came with C++11. */
const CXX14_FEATURE =
  /^cxx_(?:aggregate_default_initializers|attribute_deprecated|binary_literals|contextual_conversions|decltype_auto|digit_separators|generic_lambdas|lambda_init_captures|relaxed_constexpr|return_type_deduction|variable_templates)$/;
/** Conditions that hold in a plain configure of the project itself. */
const FALLBACK_CONDITION = /^NOT (?:DEFINED )?\S*(?:STANDARD|STD)\S*$|TOP_LEVEL$|_SOURCE_DIR\}?$/;

/**
 * The standards that a project's CMake files ask for. They are read together, since they share variables.
 * @param presets They can set those variables too.
 */
export function cmakeSettings(files: readonly BuildFile[], presets: readonly BuildFile[]): StandardSetting[] {
  const commandsOf = memoised(cmakeCommandsOf);
  const commandsWith: CommandsWith = (clue) => {
    const pattern = new RegExp(clue.replace(/\W/g, "\\$&"), "i");
    return files.filter(({ text }) => pattern.test(text)).flatMap(commandsOf);
  };
  const valuesOf = cmakeValues(commandsWith, presets);

  return files
    .filter(({ text }) => MAY_NAME_STANDARD.test(text))
    .flatMap((file) => {
      const commands = commandsOf(file);
      const settings = commands.flatMap((command) => settingsOf(command, valuesOf));
      const isOptional = optionalAmong(settings, commands.flatMap(blockWordOf));
      const folder = file.path.endsWith(".txt") ? folderOfFile(file) : undefined;
      return settings.map((setting) => ({ ...setting, isOptional: isOptional(setting), folder }));
    });
}

function settingsOf(command: CMakeCommand, valuesOf: ValuesOf): UsedSetting[] {
  const words = argumentsInForce(command);
  const named = words.flatMap((word, index) => {
    const property = STANDARD_PROPERTY.exec(words[index - 1]?.text ?? "");
    const isStandard = property && command.name !== "function" && command.name !== "macro";
    const versions = isStandard ? [word, ...choicesIn(command)] : [];
    return [
      ...versions.flatMap((version) => settingsNamedBy(version, property?.[1] ? "c" : "c++", valuesOf)),
      ...settingsInFlags(word, valuesOf),
      ...STANDARD_FEATURES.flatMap((pattern) => settingsMatching(pattern, word, valuesOf)),
    ];
  });
  if (command.name !== "target_compile_features" || named.some(({ language }) => language === "c++")) return named;
  const features = words.slice(1).filter(({ text }) => SINGLE_FEATURE.test(text));
  const newest = features.find(({ text }) => CXX14_FEATURE.test(text)) ?? features[0];
  if (!newest) return named;
  const { file, offset, text } = newest;
  const year = CXX14_FEATURE.test(text) ? 2014 : 2011;
  return [...named, { language: "c++", year, file, offset, usedAt: offset, note: `the standard that has ${text}` }];
}

function argumentsInForce({ name, arguments: words }: CMakeCommand): readonly BuildText[] {
  const [first = "", second = ""] = words.slice(0, 2).map(({ text }) => text);
  if (ONLY_MENTIONS.test(name)) return [];
  if (name === "set") return NOT_THE_BUILDS_FLAGS.test(first) ? [] : withoutHelpText(words);
  if (name !== "string" && name !== "list") return words;
  // `string(REPLACE old new …)` brings in its second operand.
  if (first === "REPLACE") return words.slice(2, 3);
  return ADDS.test(first) && !NOT_THE_BUILDS_FLAGS.test(second) ? words : [];
}

function blockWordOf({ name, offset, arguments: words }: CMakeCommand): BlockWord | [] {
  if (name === "else" || name === "endif") return { kind: name === "else" ? "else" : "end", offset };
  if (name !== "if") return [];
  return { kind: FALLBACK_CONDITION.test(words.map(({ text }) => text).join(" ")) ? "fallback" : "if", offset };
}
