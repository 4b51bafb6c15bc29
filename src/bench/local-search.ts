import { generateShape } from "../generators/shapes.js";
import { local } from "../solve/methods/local/method.js";
import { Part } from "../solve/part.js";
import { WHOLE_TREE } from "../solve/portfolio/shared-tree.js";
import type { WasmRun } from "../solve/wasm/wasm-run.js";
import { countUpTo } from "../support/arrays.js";
import { Deadline, secondsSince } from "../support/deadline.js";
import { figure, type Section } from "./section.js";

const TURN = 1e8;

export const localSearch: Section = {
  title: "Local search",
  method: "Steps a second of the local search alone, on generated instances, after a warm-up. A step is one swap.",
  async run({ quick }) {
    const rows = (["road", "large"] as const).flatMap((shape) =>
      [1e3, 1e4, 1e5, ...(quick ? [] : [1e6])].map((vertices) => {
        const part = new Part({ graph: generateShape(shape, { vertices }), vertices: countUpTo(vertices) });
        part.estimate();
        const context = { seed: 1, isHelper: false, tree: WHOLE_TREE, journals: [], deadline: new Deadline() };
        const run = local.start(part, context) as WasmRun;
        for (let turn = 0; turn < 3; turn++) run.turn(TURN);
        const [before, started] = [run.steps, performance.now()];
        while (secondsSince(started) < 1) run.turn(TURN);
        const pace = (run.steps - before) / secondsSince(started);
        run.release();
        return [shape, vertices, figure(pace)];
      }),
    );
    return { header: ["shape", "vertices", "steps a second"], rows, targets: [] };
  },
};
