import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { SAMPLES, zip } from "../formats/samples.js";
import { scratchFolder, startNode } from "../helpers/command.js";

const ARCHIVE = zip({ "GI50.csv": SAMPLES["GI50.csv"].text });

const whole = (response) => response.end(ARCHIVE);
const status = (code) => (response) => response.writeHead(code).end();
const stalls = (response) =>
  response.writeHead(200, { "content-length": ARCHIVE.length }).write(ARCHIVE.subarray(0, 20));
const breaksOff = (response) =>
  response
    .writeHead(200, { "content-length": ARCHIVE.length })
    .write(ARCHIVE.subarray(0, 20), () => response.destroy());

/** Runs the script against a server on loopback that gives these answers in turn. */
async function download(...answers) {
  let requests = 0;
  const server = createServer((_, response) => answers[Math.min(requests++, answers.length - 1)](response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const folder = scratchFolder();
  const url = `http://127.0.0.1:${server.address().port}/GI50.zip`;
  const result = await startNode([
    packageFile("dist/tasks/download-nci60.js"),
    "--url",
    url,
    "--out",
    folder,
    "--timeout",
    "1.5",
  ]).ended;
  return { ...result, requests, folder, files: readdirSync(folder).sort() };
}

it("tries again after faults that may pass, and records the checksum and the date", async () => {
  const result = await download(status(503), breaksOff, whole);
  expect(result).toMatchObject({ status: 0, requests: 3, files: ["GI50.source.json", "GI50.zip"] });
  expect(readFileSync(join(result.folder, "GI50.zip"))).toEqual(ARCHIVE);
  expect(JSON.parse(readFileSync(join(result.folder, "GI50.source.json"), "utf8"))).toMatchObject({
    sha256: createHash("sha256").update(ARCHIVE).digest("hex"),
    downloadedAt: expect.stringMatching(/^\d{4}-\d\d-\d\dT/),
  });
});

it.each([
  ["the server answered 404", status(404), 1],
  ["failed 3 times: no data for 1.5 s", stalls, 3],
  ["not a zip archive", (response) => response.end("<html>moved</html>"), 1],
  ["truncated or damaged", (response) => response.end(ARCHIVE.subarray(0, -9)), 1],
])("leaves nothing behind when it says: %s", async (message, answer, requests) => {
  expect(await download(answer)).toMatchObject({
    status: 2,
    requests,
    files: [],
    stderr: expect.stringContaining(message),
  });
});
