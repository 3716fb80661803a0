import { expect, test } from "vitest";
import { conditionOf, implies, isDead } from "../../src/lexer/conditions.js";
import { isCxxOnly } from "../../src/lexer/language-conditions.js";
import { lex } from "../../src/lexer/lexer.js";

const branchUnder = (lines: string) => lex(`${lines}\nx`).tokens.get(0)?.branch ?? null;

test.each([
  ["#ifdef A", "#if defined(A) || defined B", true],
  ["#if A", "#ifdef A", true],
  ["#ifdef A", "#if A", false],
  ["#ifndef A\n#else", "#ifdef A", true],
  ["#if A == 0\n#else", "#if A != 0", true],
  ["#if !(defined A && B > 1)\n#else", "#if B > 1", true],
  ["#if A || B", "#if A", false],
])("%j implies %j: %s", (premise, conclusion, wanted) => {
  expect(implies(conditionOf(branchUnder(premise)), conditionOf(branchUnder(conclusion)))).toBe(wanted);
});

test.each([
  ["#ifdef __cplusplus", true],
  ["#if __cplusplus >= 201103L && X", true],
  ["#ifndef __cplusplus\n#else", true],
  ["#if 201103L <= (__cplusplus - 0)", true],
  ["#if __cplusplus < 201103L\n#else", true],
  ["#if __cplusplus < 201103L", false],
  ["#if __cplusplus >= 0", false],
  ["#if __cplusplus >= OLDEST", false],
  ["#if __cplusplus + 1", false],
  ["#if defined(__cplusplus) || X", false],
])("%j is for C++ only: %s", (lines, wanted) => {
  expect(isCxxOnly(branchUnder(lines))).toBe(wanted);
});

test.each([
  ["#if 0", true],
  ["#if 1\n#else", true],
  ["#if 0\n#else", false],
  ["#if A && !1", true],
  ["#ifdef A\n#elif 1\n#elif B", true],
  ["#ifdef A\n#else\n#else", true],
  ["#if 0\n#ifdef A", true],
  ["#if A > 0", false],
])("the code under %j is dead: %s", (lines, wanted) => {
  expect(isDead(branchUnder(lines))).toBe(wanted);
});
