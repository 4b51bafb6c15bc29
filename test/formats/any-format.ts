// What is asked of every format.
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/index.js";
import { readAs, SAMPLES, zip } from "./samples.js";

async function expectSample(name, change) {
  const { text, options, format, edges, weights = {} } = SAMPLES[name];
  const result = await readAs(name, change(text), options);
  expect([result.format, result.edges, result.weights]).toEqual([format, edges, weights]);
}

export const byRow = (change) => (text) => text.replace(/.+/g, (row) => change(row.split(",")).join(","));

const FOR_ANY_FILE = {
  "as it is": (text) => text,
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE without a mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no final newline": (text) => text.trimEnd(),
  "blank rows": (text) => `\n${text.replaceAll("\n", "\n \n")}`,
  gzip: (text) => gzipSync(text),
  "zip, with what macOS adds": (text) => zip({ "folder/data": text, "__MACOSX/._data": "x" }),
};

const FOR_TABLES = {
  "title rows": (text) => `Exported data\nMade on 3 May, by "us"\n\n${text}`,
  "an upper-case header": (text) => text.replace(/edge|vertex|demand|weight/g, (word) => word.toUpperCase()),
  "a lower-case header": (text) => text.replace(/.+/, (header) => header.toLowerCase()),
  tabs: (text) => text.replaceAll(",", "\t"),
  "semicolons and decimal commas": (text) => text.replaceAll(",", ";").replaceAll(".", ","),
  "quotes everywhere": byRow((cells) => cells.map((cell) => `"${cell}"`)),
  "spaces around cells": byRow((cells) => cells.map((cell) => ` ${cell} `)),
  "an empty last column": byRow((cells) => [...cells, ""]),
  "rows of empty cells": (text) => `${text},,,\n,,,\n`,
};

/** Each sample of the format, in every encoding and wrapping. */
export function itReadsItsSamples(format) {
  const names = Object.keys(SAMPLES).filter((name) => SAMPLES[name].format === format);
  it("has a sample", () => expect(names).not.toEqual([]));
  describe.each(names)("%s", (name) => {
    const isTable = /\.(csv|LST)$/.test(name);
    const spacing = { "tabs and repeated spaces": (text) => text.replaceAll(" ", " \t  ").replaceAll("\n", " \n") };
    it.each(Object.entries({ ...FOR_ANY_FILE, ...(isTable ? FOR_TABLES : spacing) }))("%s", (_, change) =>
      expectSample(name, change),
    );
  });
}

/** Each row has a file's name, its content, a part of the message, and any options. */
export function itRefuses(rows) {
  it.each(rows.map(([name, content, message, options]) => ({ name, content, message, options })))(
    "$message",
    async ({ name, content, message, options }) => {
      const error = await readAs(name, content, options).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(message);
      expect(error.code).toMatchSnapshot();
    },
  );
}
