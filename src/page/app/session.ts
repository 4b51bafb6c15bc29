// All that the page knows, and what each of the user's acts does to it.
import type { ReadOptions } from "../../formats/options.js";
import type { Named } from "../model/answer.js";
import type { Pins, ReadState, Reply, SearchState } from "../model/protocol.js";
import { Client } from "./client.js";

/** A number is read once the typing has paused. */
const TYPING_MS = 250;
const NO_PINS: Pins = { require: [], forbid: [] };

export class Session {
  file: File | undefined = undefined;
  /** Counts the files, so that controls can start afresh with each. */
  opened = 0;
  options: ReadOptions = {};
  pins = NO_PINS;
  read: ReadState = {};
  search: SearchState = {};
  private readonly client: Client;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    workerSource: string,
    private readonly onChange: () => void,
  ) {
    this.client = new Client(workerSource, (reply) => this.hear(reply));
  }

  open(file: File, options: ReadOptions = {}): void {
    Object.assign(this, { file, opened: this.opened + 1, pins: NO_PINS, read: {} });
    this.reread(options, 0);
  }

  /** The table stays in view meanwhile. */
  reread(options: ReadOptions, delay = TYPING_MS): void {
    const { preview, format } = this.read;
    Object.assign(this, { options, read: { preview, format }, search: {} });
    this.client.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.client.send({ kind: "read", file: this.file as File, options, pins: this.pins }),
      delay,
    );
    this.onChange();
  }

  /** With no `kind`, the candidate is free again. */
  pin(kind: keyof Pins | undefined, candidate: Named): void {
    const listFor = (own: keyof Pins): Named[] => [
      ...this.pins[own].filter(({ label }) => label !== candidate.label),
      ...(own === kind ? [candidate] : []),
    ];
    this.pins = { require: listFor("require"), forbid: listFor("forbid") };
    this.solve();
  }

  solve(): void {
    this.search = { busy: "solving" };
    this.client.send({ kind: "solve", pins: this.pins });
    this.onChange();
  }

  drawCurve(): void {
    this.search = { ...this.search, busy: "curve" };
    this.client.send({ kind: "curve" });
    this.onChange();
  }

  stop(): void {
    this.client.send({ kind: "stop" });
  }

  private hear({ read, search }: Reply): void {
    this.read = { ...this.read, ...read };
    this.search = { ...this.search, ...search };
    this.pins = read?.understood?.pins ?? this.pins;
    if (read?.understood) this.solve();
    else this.onChange();
  }
}
