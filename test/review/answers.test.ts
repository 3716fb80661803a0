import { expect, test } from "vitest";
import { Answers } from "../../src/review/answers.js";
import { questionsOf } from "../../src/review/question.js";

/** The ids in the order in which they are asked, when those in `skipped` are skipped and the others accepted. */
function asked(skipped: string[]) {
  const fixes = [
    { id: "macro", requires: ["use", "alias"] },
    { id: "alias", requires: ["alias use"] },
    { id: "use" },
    { id: "alias use" },
  ];
  const answers = new Answers(questionsOf(fixes.map((fix) => ({ fix: { ...fix, changes: [] } }))), new Map());
  const ids = [];
  while (answers.current) {
    const { id } = answers.current.fix;
    ids.push(id);
    answers.answer(answers.current, skipped.includes(id) ? "skipped" : "accepted");
  }
  return { ids, ruledOut: [...answers.ruledOut()].map(({ fix }) => fix.id) };
}

test("a fix is asked about after those that it requires", () => {
  expect(asked([])).toEqual({ ids: ["use", "alias use", "alias", "macro"], ruledOut: [] });
});

test("it is not asked about once a fix that it needs, even through another, was skipped", () => {
  expect(asked(["use"])).toEqual({ ids: ["use", "alias use", "alias"], ruledOut: ["macro"] });
  expect(asked(["alias"])).toEqual({ ids: ["use", "alias use", "alias"], ruledOut: ["macro"] });
  expect(asked(["alias use"])).toEqual({ ids: ["use", "alias use"], ruledOut: ["macro", "alias"] });
});
