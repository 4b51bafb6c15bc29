import { task } from "../../wasm/task.as";
import { ShortSearch } from "./search.as";

export * from "../../wasm/exports.as";

/** A set of vertices has a word for each byte of the type. Only one of these is made. */
let one = changetype<ShortSearch<u8>>(0);
let two = changetype<ShortSearch<u16>>(0);
let four = changetype<ShortSearch<u32>>(0);

export function start(): void {
  if (task.graph.vertexCount <= 64) one = new ShortSearch<u8>();
  else if (task.graph.vertexCount <= 128) two = new ShortSearch<u16>();
  else four = new ShortSearch<u32>();
}

export function run(): void {
  if (task.graph.vertexCount <= 64) one.run();
  else if (task.graph.vertexCount <= 128) two.run();
  else four.run();
}
