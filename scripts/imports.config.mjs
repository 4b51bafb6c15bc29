// For dependency-cruiser: no import cycle, not even of types, and no import against the order of docs/architecture.md.
const ORDER = [
  ...[
    "support",
    "options",
    "instance",
    "formats",
    "generators",
    "reduce",
    "solve",
    "questions",
    "certificate",
    "analysis",
  ],
  ...["api", "index", "page", "host", "harness", "report", "commands", "cli", "tasks", "bench"],
];

export default {
  forbidden: [
    { name: "no-cycle", severity: "error", from: {}, to: { circular: true } },
    ...ORDER.slice(0, -1).map((folder, at) => ({
      name: "in-order",
      severity: "error",
      from: { path: `^src/${folder}[/.]` },
      // "#platform" and the like are the way to a host.
      to: { path: `^src/(${ORDER.slice(at + 1).join("|")})[/.]`, dependencyTypesNot: ["aliased"] },
    })),
  ],
  options: {
    includeOnly: "^src/",
    exclude: "\\.as\\.ts$",
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "scripts/imports.tsconfig.json" },
  },
};
