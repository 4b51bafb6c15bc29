import { describe, expect, it } from "vitest";
import { createInstance, InputError, verify } from "../../src/index.js";
import { checkProperty, smallInstance } from "../helpers/small-instances.js";

describe("createInstance", () => {
  it("numbers vertices as they appear and counts a repeated one once", () => {
    const instance = createInstance({
      edges: [
        ["a", "b", "a"],
        ["b", 7, "7", "007"],
      ],
      weights: { a: 2.5 },
    });
    expect(instance.labels).toEqual(["a", "b", 7, "007"]);
    expect([...instance.edgeVertices]).toEqual([0, 1, 1, 2, 3]);
    expect([...instance.weights]).toEqual([2.5, 1, 1, 1]);
    expect([...instance.demands]).toEqual([1, 1]);
  });

  it("treats the names of object properties as ordinary labels", () => {
    const instance = createInstance(JSON.parse('{"edges":[["__proto__","toString"]],"weights":{"__proto__":3}}'));
    expect([...createInstance(JSON.parse(JSON.stringify(instance))).weights]).toEqual([3, 1]);
  });

  it("reads back what toJSON gives", () =>
    checkProperty(smallInstance({ weights: [0, 1, 2.5] }), (instance) => {
      expect(createInstance(JSON.parse(JSON.stringify(instance)))).toEqual(instance);
    }));

  it.each([
    [null, /must be an object/],
    [{ edges: [1] }, /edges\[0\] must be an array/],
    [{ edges: [[null]] }, /each vertex of edges\[0\]/],
    [{ edges: [[1]], demands: [1.5] }, /demands\[0\] must be a whole number/],
    [{ edges: [[1]], demands: [1, 1] }, /2 entries, but there are 1 edges/],
    [{ edges: [[1]], demand: [1] }, /unknown field "demand"/],
    [{ edges: [[1]], weights: { 1: -1 } }, /weights\["1"\] must be a number from 0/],
    [{ edges: [[1]], weights: { 2: 1 } }, /each key of weights must be a vertex/],
    [{ edges: [[1]], vertices: [2] }, /listed in "vertices"/],
    [{ edges: [], vertices: [2, "2"] }, /not listed before/],
    [{ edges: [], version: 3 }, /newer multihit/],
  ])("refuses %j", (data, message) => {
    expect(() => createInstance(data)).toThrow(message);
    expect(() => createInstance(data)).toThrow(InputError);
  });
});

it("verify names the edges that fall short", () => {
  const instance = createInstance({
    edges: [
      ["a", "b"],
      ["b", "c"],
    ],
    demands: [1, 2],
    edgeNames: ["x", "y"],
  });
  expect(verify(instance, ["b", "b"])).toEqual({
    warnings: [],
    valid: false,
    objective: 1,
    shortfalls: [{ edge: "y", demand: 2, held: 1 }],
  });
  expect(verify(instance, ["b", "c"]).valid).toBe(true);
  expect(() => verify(instance, ["z"])).toThrow('"z" is not a vertex');
});
