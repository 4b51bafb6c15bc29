import { expect, it } from "vitest";
import { NO_SUBTREE, SharedTree, SUBTREE_WORDS } from "../../src/solve/portfolio/shared-tree.js";

const words = new Int32Array(SUBTREE_WORDS);

/** The first thread has the root, and the second has asked in vain. */
function planted() {
  const memory = SharedTree.memoryFor(3);
  const trees = [0, 1, 2].map((thread) => new SharedTree(memory, thread));
  expect([trees[0].take(words), trees[0].isWanted, trees[1].take(words)]).toEqual([0, false, NO_SUBTREE]);
  return trees;
}

it("a shared tree proves nothing until its last subtree is finished, and then only the least bound", () => {
  const [first, second] = planted();
  expect(first.isWanted).toBe(true);
  first.give(Int32Array.of(7, 8), 0.5);
  expect([first.isWanted, first.finish(10.5)]).toEqual([false, undefined]);
  expect([second.take(words), words[0], words[1]]).toEqual([2, 7, 8]);
  expect([second.advance(0.75), second.finish(12)]).toEqual([0.75, 10.5]);
  expect([second.take(words), first.take(words), first.finish(20)]).toEqual([NO_SUBTREE, 0, 20]);
});

it("the subtree of a thread that is lost goes to another, and so does the next root", () => {
  const [first, second, third] = planted();
  first.give(Int32Array.of(7), 0.5);
  expect([second.take(words), second.finish(5)]).toEqual([1, undefined]);
  third.abandon(0);
  expect([second.take(words), third.take(words), second.finish(6)]).toEqual([0, NO_SUBTREE, 5]);
});
