// The main path in WebKit, from disk, through its WebDriver server on this machine.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished, vi } from "vitest";
import { workbook } from "../formats/samples.js";
import { CLI, scratchFile, scratchFolder, waitUntil } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Returns the way to send a command to a new browser, which ends with the test. */
async function startWebKit() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  onTestFinished(() => void process.kill(-driver.pid));
  const send = async (path, body) => {
    const response = await fetch(
      `http://127.0.0.1:${port}${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  await waitUntil(() => send("/status").catch(() => false));
  const { sessionId } = await send("/session", { capabilities: {} });
  return (path, body = {}) => send(`/session/${sessionId}${path}`, body);
}

it.skipIf(lacksProgram("webkit"))("the page solves examples and files in WebKit", async () => {
  const folder = scratchFolder();
  execFileSync(CLI, ["page", "-o", join(folder, "page.html")], { stdio: "ignore" });
  const send = await startWebKit();
  const run = (script, ...args) => send("/execute/sync", { script, args });
  const see = (text) =>
    vi.waitFor(async () => expect(await run("return document.querySelector('main').innerText")).toContain(text), {
      timeout: 60_000,
    });
  const press = (title) =>
    run("[...document.querySelectorAll('button')].find((each) => each.textContent === arguments[0]).click()", title);
  const pick = async (name, content) => {
    const [input] = Object.values(await send("/element", { using: "css selector", value: "input[type=file]" }));
    await send(`/element/${input}/value`, { text: scratchFile(name, content, folder) });
  };
  await send("/url", { url: pathToFileURL(join(folder, "page.html")).href });
  await press("Towns on a map");
  await see("4 choices meet every need. That is the least possible");
  await see("4 chosen sites, reaching 12 km");
  await pick("packed.csv.gz", gzipSync("edge,vertex\na,x\nb,x\n"));
  await see("1 choice meets every need");
  await pick(
    "book.xlsx",
    workbook({
      crew: [
        ["edge", "vertex"],
        ["a", "x"],
        ["b", "y"],
      ],
    }),
  );
  await see("2 choices meet every need");
});
