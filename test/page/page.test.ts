// The page as a user meets it: from disk, in Chromium, with no network.

import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { GTFS, SAMPLES, workbook, zip } from "../formats/samples.js";
import { CLI, scratchFile, scratchFolder } from "../helpers/command.js";
import { lacksProgram } from "../helpers/programs.js";
import { steinerTriples } from "../helpers/small-instances.js";
import { pageVisits } from "./visitor.js";

const PROOF = "the least possible";
const MARKUP = '<img src=x onerror="document.title=1">';

describe.skipIf(lacksProgram("chromium"))("the page", () => {
  const visit = pageVisits();

  /** The last two steps: the curve ends at the whole, and the CSV file and the command both give what the page shows. */
  async function takeAway({ page, press, see }, name, content, chosen) {
    await press("Draw the budget curve");
    await see(".curve", "Budget");
    const total = /\d+/.exec(await page.locator(".curve th").nth(1).textContent())[0];
    expect(await page.locator(".curve tr:last-child td").nth(1).textContent()).toBe(total);
    const [download] = await Promise.all([page.waitForEvent("download"), press("Save the answer as CSV")]);
    const rows = readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n")
      .slice(1);
    expect(rows.map((row) => row.split(",")[0]).toSorted()).toEqual(chosen);
    await press("Copy the command");
    await see("[role=status]", "Copied");
    const cwd = scratchFolder();
    scratchFile(name, content, cwd);
    symlinkSync(CLI, join(cwd, "multihit"));
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const printed = execFileSync("sh", ["-c", `./${command}`], { cwd, encoding: "utf8", stdio: "pipe" });
    expect(printed.trim().split("\n").slice(1).toSorted()).toEqual(chosen);
    expect(await page.locator("main").innerText()).not.toMatch(/(?<!-)\b(vertex|vertices|edges?|kernel)\b(?!-)|\(s\)/);
  }

  it("asks for the radius of a table of places", async () => {
    const user = await visit();
    await user.pick("towns.csv", readFileSync(packageFile("examples/places/towns.csv")));
    await user.see(".query", "These are places with coordinates");
    await user.page.getByLabel("A site reaches").fill("12km");
    expect(await user.chosen("4 choices meet every need")).toContain("Dunmere");
    await user.see(".command", "--radius 12km");
  });

  it("takes a drug screen through all five steps", async () => {
    const screen = readFileSync(packageFile("examples/questions/screen.csv"));
    const user = await visit();
    await user.pick("screen.csv", screen);
    await user.see(".question, .query", /compounds|stronger/);
    await user.see(".warning", "A higher value is taken for the stronger effect");
    await user.page.getByLabel("Comparison").selectOption("at most");
    await user.page.getByLabel("A value covers if it is").fill("1");
    await user.see(
      ".question",
      "the 5 compounds (such as “alphanib”) that together cover the 5 cell lines (such as “lung”).",
    );
    expect(await user.page.getByLabel("Role of drug").inputValue()).toBe("nameColumn");
    expect(await user.chosen(`3 choices meet every need. That is ${PROOF}`)).toContain("deltaxel");
    await user.page.getByLabel("Times to cover each").fill("2");
    await user.see(".question", "up to 2 times");
    await user.page.getByLabel("Times to cover each").fill("");
    await user.see(".verdict", "3 choices");
    await user.press("Forbid betamab");
    await user.see(".chips", "Forbidden: betamab");
    await user.page.getByLabel("Times to cover each").fill("1");
    await user.see(".command", "--alpha 1 --forbid betamab");
    const chosen = await user.chosen("no other answer");
    expect(chosen).toEqual(["alphanib", "deltaxel", "gammacin"]);
    await takeAway(user, "screen.csv", screen, chosen);
  });

  it("asks about the doubtful column of a distance matrix, and follows each change", async () => {
    const matrix = "town,North's,East,South,Q\nAsh,5,40,33,5\nElm,30,6,28,6\nOak,35,31,4,4\nYew,9,38,8,8\n";
    const user = await visit();
    await user.pick("drive times.csv", matrix);
    await user.press("A grid, with a value for each row and column");
    await user.see(".query", "“Q”");
    await user.press("Leave it out");
    await user.see(".query", "Say which values cover, under “A value covers if it is”");
    await user.page.getByLabel("A value covers if it is").fill("10");
    await user.see(".question", "the 3 columns (such as “North's”)");
    expect(await user.page.getByLabel("Role of Q").inputValue()).toBe("skipColumn");
    await user.press("Swap the two sides");
    await user.see(".question", "the 4 rows of “town” (such as “Ash”) that together cover the 3 columns");
    await user.press("Swap the two sides");
    await user.page.getByLabel("Role of line 3").selectOption("Not used");
    await user.see(".question", "cover the 3 rows of “town”");
    await takeAway(user, "drive times.csv", matrix, await user.chosen("2 choices"));
  });

  it("reads a workbook whose columns the user names, by keyboard too", async () => {
    const rows = [
      ["who", "skill", "pay"],
      ["Ann", "weld", 3],
      ["Ann", "wire", 3],
      ["Bo", "weld", 1],
      ["Cy", "wire", 1],
    ];
    const book = workbook({ crew: rows });
    const user = await visit();
    await user.pick("crew.xlsx", book);
    await user.page.getByRole("button", { name: "Each row links two things" }).press("Enter");
    expect(await user.chosen("1 choice meets")).toEqual(["Ann"]);
    await user.page.getByLabel("Role of pay").selectOption("Cost");
    expect(await user.chosen("at a cost of 2")).toEqual(["Bo", "Cy"]);
    await user.page.getByText("Require or forbid by name").press("Enter");
    await user.page.getByLabel("Name of a candidate").fill("Ann");
    await user.press("Require");
    await takeAway(user, "crew.xlsx", book, await user.chosen("at a cost of 3"));
  });

  it("lets a row hold the costs, and starts afresh on another sheet", async () => {
    const user = await visit();
    const grid = [
      ["", "a", "b", "c"],
      ["x", 1, 1, 0],
      ["y", 1, 0, 1],
    ];
    await user.pick("book.xlsx", workbook({ priced: [...grid, ["EUR", 9, 2, 3]], plain: [...grid, ["z", 0, 1, 0]] }));
    await user.page.getByLabel("Sheet").selectOption("priced");
    await user.press("A grid, with a value for each row and column");
    await user.page.getByLabel("Role of line 4").selectOption("Cost");
    expect(await user.chosen("at a cost of 5")).toEqual(["b", "c"]);
    await user.page.getByLabel("Sheet").selectOption("plain");
    await user.see(".question", "the fewest of the 3 columns (such as “a”) that together cover the 3 rows");
    await user.page.getByText("More settings").click();
    await user.page.getByLabel("Times to cover each").fill("two");
    await user.see(".fault", "“Times to cover each” takes a whole number");
  });

  it("shows the value and the bound of a hard solve, and keeps the best answer at Stop", async () => {
    const user = await visit();
    await user.pick("hard.json", JSON.stringify(steinerTriples(5)));
    await user.see(".closing", /Best so far: \d+\. None can be below \d+/);
    await user.press("Stop");
    await user.see(".verdict", "not proved");
    expect(await user.page.locator(".choices .name").count()).toBeGreaterThanOrEqual(198);
  });

  it("names the fault of a broken file, and takes the next one", async () => {
    const user = await visit();
    const book = Buffer.from(
      workbook({
        crew: [
          ["edge", "vertex"],
          ["a", "b"],
        ],
      }),
    );
    for (const [name, content, fault] of [
      ["cut.csv", 'edge,vertex\na,b\nc,"d\n', "line 3"],
      ["cut.xlsx", book.subarray(0, -30), "truncated or damaged"],
      ["cut.csv.gz", gzipSync("edge,vertex\na,b\n").subarray(0, -6), "gzip data"],
      ["empty.txt", "", "empty"],
    ]) {
      await user.pick(name, content);
      await user.see(".fault", fault);
    }
    await user.press("Masts with costs");
    await user.see(".verdict", PROOF);
  });

  it("keeps a label that holds HTML or a formula as text", async () => {
    const user = await visit();
    const cells = `edge\tvertex\n${MARKUP}\t${MARKUP}\nb\t=1+1\n`;
    await user.paste({ "text/plain": cells });
    expect(await user.chosen(PROOF)).toEqual([MARKUP, "=1+1"]);
    expect(await user.page.locator("img").count()).toBe(0);
    const [download] = await Promise.all([user.page.waitForEvent("download"), user.press("Save the answer as CSV")]);
    expect(readFileSync(await download.path(), "utf8")).toContain("\n'=1+1,");
  });

  it("says what cannot be covered, and offers to leave it out", async () => {
    const user = await visit();
    await user.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([",x,y\na,1,0\nb,0,0\n"], "dropped.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    });
    await user.see(".verdict", "1 need cannot be covered often enough: b.");
    await user.press("Leave those out");
    expect(await user.chosen(PROOF)).toEqual(["x"]);
  });

  it("solves each example, and each format and wrapping that needs no setting", async () => {
    const user = await visit();
    for (const button of await user.page.locator(".examples button").all()) {
      await button.click();
      await user.see(".verdict", PROOF);
    }
    const plain = Object.entries(SAMPLES).filter(([, { options }]) => options === undefined);
    const table = "edge,vertex\nKöln,Zoë\n";
    for (const [name, content] of [
      ...plain.map(([name, { text }]) => [name, text]),
      ["feed.zip", zip(GTFS)],
      ["packed.csv.gz", gzipSync(table)],
      ["wide.csv", Buffer.from(`\ufeff${table}`, "utf16le")],
      ["old.csv", Buffer.from(table, "latin1")],
    ]) {
      await user.pick(name, content);
      await user.see(".note", `${name}, as`);
      await user.see(".verdict", PROOF);
    }
    expect(await user.chosen(PROOF)).toEqual(["Zoë"]);
  });
});
