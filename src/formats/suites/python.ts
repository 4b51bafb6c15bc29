// What coverage.py's database and its JSON report have in common. A context is a test, and the empty one is what runs outside them.
import { edgeSize, verticesOf } from "../../instance/hypergraph.js";
import { inputErrorAt } from "../../support/errors.js";
import type { Input } from "../input/input.js";
import type { InstanceBuilder } from "../instance-builder.js";
import { type Content, warn } from "../options.js";
import { quotedList } from "../records/cells.js";

/** What pytest-cov hangs on a test's name. */
const PHASE = /\|(setup|run|teardown)$/;

/** With a static context, coverage.py writes it before each test's name, and alone for what runs outside the tests. */
export function testNamer(contexts: ReadonlySet<string>): (context: string) => string {
  const names = [...contexts].map((context) => context.replace(PHASE, ""));
  const statics = new Set(
    names.flatMap((name) => (name.includes("|") && contexts.has(name.split("|")[0]) ? name.split("|")[0] : [])),
  );
  const [only] = statics.size === 1 ? statics : [];
  return (context) =>
    statics.has(context) ? "" : context.replace(PHASE, "").slice(context.startsWith(`${only}|`) ? only.length + 1 : 0);
}

/** pytest names a test after its file, and coverage.py after its module. */
function isOwnFile(path: string, test: string): boolean {
  const module = path.replace(/^.*[/\\]|\.py$/g, "");
  return (
    (test.includes("::") && `/${path.replaceAll("\\", "/")}`.endsWith(`/${test.split("::")[0]}`)) ||
    (/test/.test(module) && `.${test}`.includes(`.${module}.`))
  );
}

/** Each edge's name is a path, a colon and a place. */
export function finishContexts({ name, options }: Input, builder: InstanceBuilder): Content {
  const instance = builder.finish();
  const ownFiles = new Set(
    builder.edges.names.flatMap((place, edge) => {
      const path = place.slice(0, place.lastIndexOf(":"));
      const isOwn =
        edgeSize(instance, edge) === 1 && isOwnFile(path, builder.vertices.names[verticesOf(instance, edge)[0]]);
      return isOwn ? path : [];
    }),
  );
  if (ownFiles.size > 0)
    warn(
      options,
      name,
      "poor-data",
      `the tests' own code is measured, in ${quotedList([...ownFiles], 3)}, so each test there is needed; run pytest with --cov=PACKAGE`,
    );
  if (instance.vertexCount > 1 && instance.edgeVertices.length === instance.edgeCount)
    warn(
      options,
      name,
      "poor-data",
      "no line has two tests, as when each is credited only to its first; on Python 3.14 and later, set COVERAGE_CORE=ctrace",
    );
  if (instance.vertexCount === 0)
    throw inputErrorAt(
      name,
      undefined,
      "this report does not say which test ran a line. Run pytest --cov=PACKAGE --cov-context=test, and pass the file .coverage, or the report of coverage json --show-contexts",
    );
  if (instance.vertexCount === 1)
    warn(options, name, "poor-data", "there is only one context; record one for each test");
  return {
    instance,
    meaning: {
      chosen: "tests",
      covered: options.branches ? "lines and branches" : "lines",
      rule: "lines that run only outside the tests do not count",
    },
  };
}
