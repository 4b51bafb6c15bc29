import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readInstance } from "../../../src/index.js";
import { scratchFile, scratchFolder } from "../../helpers/command.js";
import { itRefuses } from "../any-format.js";
import { GTFS, withDirectoryField, zip } from "../samples.js";

itRefuses([
  ["x.zip", withDirectoryField(zip(GTFS), 16, 0), "x.zip/stops.txt: the zip archive is truncated or damaged (Invalid"],
  ["x.zip", zip({ "stops.txt": "a", "b.txt": "b" }), "it has no stop_times.txt, but stops.txt, b.txt"],
  [
    "x.zip",
    zip({ ...GTFS, "stop_times.txt": "trip_id,stop_id\nt,Q\n" }),
    'x.zip/stop_times.txt:2: stop "Q" is not in stops.txt',
  ],
]);

it("reads a GTFS feed from a zip or a folder, with stations for platforms and each set of them once", async () => {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(GTFS)) scratchFile(name, text, folder);
  const nested = zip({
    "feed/stops.txt": iconv.encode(GTFS["stops.txt"], "windows-1252"),
    "feed/stop_times.txt": GTFS["stop_times.txt"],
  });
  for (const path of [folder, scratchFile("feed.zip", zip(GTFS)), scratchFile("feed.zip", nested)]) {
    expect((await readInstance(path)).toJSON()).toMatchObject({
      edges: [
        ["C", "H"],
        ["H", "Z"],
      ],
      edgeNames: ["t1", "t3"],
      vertexNames: { C: "Central, main hall", H: "Hôpital", Z: "Zoo" },
    });
  }
});
