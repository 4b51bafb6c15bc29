// Calls between the page and its worker, beside their other messages.
import { messageOf } from "../../support/errors.js";

type Functions = Record<string, (argument: never) => Promise<unknown>>;
type Message = { call: number; name: string; argument: never } | { returned: number; value?: unknown; fault?: string };

interface Port {
  postMessage(message: Message, transfer: Transferable[]): void;
  addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
}

export type Caller<Theirs extends Functions> = <Name extends keyof Theirs & string>(
  name: Name,
  argument: Parameters<Theirs[Name]>[0],
) => ReturnType<Theirs[Name]>;

/** Serves `own` to the other side, and returns the way to call its functions. */
export function connect<Theirs extends Functions>(port: Port, own: Functions): Caller<Theirs> {
  const waiting = new Map<number, { resolve: (value: unknown) => void; reject: (error: Error) => void }>();
  let calls = 0;
  port.addEventListener("message", async ({ data }: MessageEvent<Message>) => {
    if ("call" in data) {
      const result = await own[data.name](data.argument).then(
        (value) => ({ value }),
        (error) => ({ fault: messageOf(error), value: undefined }),
      );
      port.postMessage({ returned: data.call, ...result }, result.value instanceof ArrayBuffer ? [result.value] : []);
    } else if ("returned" in data) {
      if (data.fault === undefined) waiting.get(data.returned)?.resolve(data.value);
      else waiting.get(data.returned)?.reject(new Error(data.fault));
      waiting.delete(data.returned);
    }
  });
  return (name, argument) =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, { resolve, reject });
      port.postMessage({ call: calls, name, argument: argument as never }, []);
    }) as never;
}
