import { Buffer as Polyfill } from "buffer/index.js";

export const Buffer = Polyfill as unknown as BufferConstructor;
