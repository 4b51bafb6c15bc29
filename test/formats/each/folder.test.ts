import { expect, it } from "vitest";
import { readAs, zip } from "../samples.js";

it("reads a folder of lists, also from an archive with a folder around it", async () => {
  const files = zip({ "out/b": "12:1\n", "out/a": "12:1\r\n7:4\r\n", "out/c": "", "out/README.txt": "made by us" });
  const { instance, warnings } = await readAs("x.zip", files);
  expect(instance.toJSON()).toMatchObject({
    vertices: ["a", "b", "c"],
    edges: [["a", "b"], ["a"]],
    edgeNames: ["12:1", "7:4"],
  });
  expect(warnings).toEqual([expect.stringContaining("README.txt")]);
  expect((await readAs("x.zip", files, { transpose: true })).instance.labels).toEqual(["12:1", "7:4"]);
});

it("takes a folder of tables for lists only when told", async () => {
  const files = zip({ "a.csv": "edge,vertex\nx,a\n", "b.csv": "edge,vertex\n" });
  await expect(readAs("x.zip", files)).rejects.toThrow("x.zip/a.csv:1: the line holds several words");
  expect((await readAs("x.zip", files, { format: "folder" })).instance.edgeNames).toEqual(["edge,vertex", "x,a"]);
});
