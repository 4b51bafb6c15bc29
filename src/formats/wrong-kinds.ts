// Files that people bring and that get no reader. Each is named, with what to make of it.
import { inputErrorAt } from "../support/errors.js";

type Kind = readonly [sign: RegExp, what: string];

const AS_TABLE = "Save its table as CSV or xlsx, which can be read";
const EACH_APART = "Run each test alone, save each run's report in one folder, and pass the folder";
const AS_LCOV = "Run each test alone, save each run as an lcov file in one folder, and pass the folder";
const totalsOnly = (name: string, advice = EACH_APART): string =>
  `${name}, which does not say which test ran a line. ${advice}`;

/** By the first bytes, in hex. */
const BINARY: readonly Kind[] = [
  [/^fd377a585a00/, "xz-compressed; unpack it or use gzip"],
  [/^28b52ffd/, "zstd-compressed; unpack it or use gzip"],
  [/^425a68..314159265359/, "bzip2-compressed; unpack it or use gzip"],
  [/^377abcaf271c|^526172211a07/, "a 7z or RAR archive; unpack it or use zip"],
  [/^d0cf11e0/, "an old or password-protected Excel file; save it as .xlsx or CSV"],
  [/^255044462d/, `a PDF. ${AS_TABLE}`],
  [/^89504e470d0a|^ffd8ff|^474946383[79]61|^49492a00|^4d4d002a|^52494646.{8}57454250/, `an image. ${AS_TABLE}`],
  [/^5041523115/, `a Parquet file. ${AS_TABLE}`],
  [/^0000270a/, "a shapefile; export its points as GeoJSON in WGS 84"],
];

/** By the path of a file in the archive. */
const ZIPPED: readonly Kind[] = [
  [/^content\.xml$/, "an OpenDocument file, such as .ods; save it as .xlsx or CSV"],
  [/^word\/document\.xml$/, `a Word document. ${AS_TABLE}`],
  [/^ppt\/presentation\.xml$/, `a PowerPoint file. ${AS_TABLE}`],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook; save it as .xlsx or CSV"],
  [/^Index\/Document\.iwa$/, "a file of Apple's Numbers or Pages; export it as .xlsx or CSV"],
];

export const REPORT_SIGNS = {
  cobertura: /<coverage\b[^>]*\bline-rate=/,
  jacoco: /JACOCO\/\/DTD|<report\b[^>]*>\s*<(sessioninfo|package|group)/,
  istanbul: /^\s*\{.{0,1000}"statementMap"/s,
};

const MARKED: readonly Kind[] = [
  [
    REPORT_SIGNS.cobertura,
    totalsOnly(
      "Cobertura's XML",
      `In Python, run pytest --cov=PACKAGE --cov-context=test, and pass the file .coverage. Otherwise: ${EACH_APART}`,
    ),
  ],
  [/<coverage\b[^>]*\bgenerated=/, totalsOnly("Clover's XML", AS_LCOV)],
  [REPORT_SIGNS.jacoco, totalsOnly("JaCoCo's XML")],
  [
    /<testsuites?[\s>]/,
    totalsOnly("JUnit's XML", "It has the tests' times, which --weights takes beside a file of coverage"),
  ],
  [/^mode: (set|count|atomic)\n\S+:\d+\.\d+,/, totalsOnly("Go's cover profile")],
  [REPORT_SIGNS.istanbul, totalsOnly("Istanbul's JSON")],
  [/^\s*\{.{0,200}"gcovr\/format_version"/s, totalsOnly("gcovr's JSON", AS_LCOV)],
  [
    /<mutations[\s>]/,
    `PIT's XML. Run PIT with fullMutationMatrix, and write a table with the columns "edge" and "vertex": a row for each mutant and each of its killingTests`,
  ],
  [/^\s*(<\?xml[^>]*>\s*)?<(kml|gpx)[\s>]/, "KML or GPX; export its points as GeoJSON or CSV"],
];

/** Flags may still read these as a table or a list. */
const TABULAR: readonly Kind[] = [
  [
    /^##fileformat=VCF|^#CHROM\tPOS\tID\t/m,
    "VCF. Write a matrix with a row for each variant and a column for each sample, and 1 where the sample carries the variant",
  ],
  [
    /^\s*\* #variable=|^\s*(\*.*\n)*\s*min:\s*[-+]?\d+ x\d/,
    "an .opb file, which can be written but not read; give the model as .lp or .mps",
  ],
];

const GMT =
  'a GMT file. Remove the second column, write each line as "name: a b c", and pass --transpose to choose sets';

function refuse(name: string, kinds: readonly Kind[], test: (sign: RegExp) => boolean, subject = "this is"): void {
  const what = kinds.find(([sign]) => test(sign))?.[1];
  if (what) throw inputErrorAt(name, undefined, `${subject} ${what}`, { code: "wrong-kind" });
}

export function refuseBinary(name: string, hex: string): void {
  refuse(name, BINARY, (sign) => sign.test(hex), "the file is");
}

export function refuseDocument(name: string, paths: readonly string[]): void {
  refuse(name, ZIPPED, (sign) => paths.some((path) => sign.test(path)), "the file is");
}

/** A set's name, a link or a stand-in for one, and its members, with tabs between them. */
function isGmt(head: string, extension: string): boolean {
  const lines = head.trim().split("\n", 50);
  if (extension === "gmt") return lines.every((line) => line.includes("\t"));
  const widths = new Set(lines.map((line) => line.split("\t").length));
  return widths.size > 1 && lines.every((line) => /^[^\t]+\t(na|https?:\S+)\t\S/i.test(line) && !/^https?:/.test(line));
}

export function refuseWrongText(name: string, head: string, extension: string, isTold: boolean): void {
  if (/^\s*(<|\{|mode: )/.test(head)) refuse(name, MARKED, (sign) => sign.test(head));
  if (isTold) return;
  if (/^\s*(#|\*|min:)/.test(head)) refuse(name, TABULAR, (sign) => sign.test(head));
  if (isGmt(head, extension)) throw inputErrorAt(name, 1, `this looks like ${GMT}`, { code: "wrong-kind" });
}
