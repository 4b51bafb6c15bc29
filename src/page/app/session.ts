// All that the page knows, and what each of the user's acts does to it.
import type { ReadOptions } from "../../formats/options.js";
import type { FileOption } from "../../options/second-files.js";
import { type Aim, aimOptions, readOptionsFor } from "../model/aim.js";
import type { Named } from "../model/answer.js";
import type { Caller } from "../model/calls.js";
import { merged, swapped, withOwn } from "../model/edits.js";
import {
  MAIN_FILE,
  type Pins,
  type ReadState,
  type Reply,
  type SearchState,
  type WorkerCalls,
} from "../model/protocol.js";
import { Client } from "./client.js";

/** A number is read once the typing has paused. */
const TYPING_MS = 250;
const NO_PINS: Pins = { require: [], forbid: [] };
const EVERY_NEED: Aim = { kind: "all", amount: "" };

/** What the user has given and set. */
type Work = Pick<Session, "file" | "secondFiles" | "unplaced" | "given" | "options" | "aim" | "pins">;

export class Session {
  file: File | undefined = undefined;
  secondFiles: Partial<Record<FileOption, File>> = {};
  /** Files that came with the main one, and of which the user has yet to say what they hold. */
  unplaced: readonly File[] = [];
  /** The options that the file came with. */
  given: ReadOptions = {};
  /** What the last opening replaced. */
  replaced: Work | undefined = undefined;
  /** Counts the files, so that controls can start afresh with each. */
  opened = 0;
  options: ReadOptions = {};
  aim = EVERY_NEED;
  pins = NO_PINS;
  read: ReadState = {};
  search: SearchState = {};
  /** What stays in view, dimmed, until a new answer takes its place. So the page does not jump. */
  earlier: Pick<SearchState, "answer" | "map"> = {};
  private shelf: ReadOptions = {};
  private readonly client: Client;
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;

  constructor(
    workerSource: string,
    private readonly onChange: () => void,
  ) {
    this.client = new Client(workerSource, (reply) => this.hear(reply));
  }

  get call(): Caller<WorkerCalls> {
    return this.client.call;
  }

  open([file, ...unplaced]: readonly File[], options: ReadOptions = {}): void {
    this.restore({ file, unplaced, secondFiles: {}, given: options, options, aim: EVERY_NEED, pins: NO_PINS });
  }

  restore(work: Work): void {
    const { file, secondFiles, unplaced, given, options, aim, pins } = this;
    // Typing makes a file at each pause, which must not push out the table from before.
    const isRetyped = file?.name.startsWith("pasted.") && options === given && this.replaced && work !== this.replaced;
    if (file && !isRetyped) this.replaced = { file, secondFiles, unplaced, given, options, aim, pins };
    Object.assign(this, work, { opened: this.opened + 1, read: {}, search: {}, earlier: {}, shelf: {} });
    this.reread(work.options, 0);
  }

  /** The table stays in view meanwhile. */
  reread(options: ReadOptions, delay = TYPING_MS): void {
    const { preview, secondTables, format } = this.read;
    Object.assign(this, { options, read: { preview, secondTables, format } });
    this.restart({}, delay, () => {
      const files = { [MAIN_FILE]: this.file as File, ...this.secondFiles };
      const handles = Object.fromEntries(Object.entries(files).map(([key, { name, size }]) => [key, { name, size }]));
      this.client.files = files;
      this.client.send({ kind: "read", files: handles, options: readOptionsFor(this.aim, options), pins: this.pins });
    });
  }

  /** Takes up a remedy. */
  addOptions(options: ReadOptions): void {
    this.reread(merged(this.options, options), 0);
  }

  swapSides(): void {
    const { options, shelf } = swapped(this.options, this.read.preview?.table, this.shelf);
    this.shelf = shelf;
    this.reread(options, 0);
  }

  /** With no `file`, that one is dropped. */
  setSecondFile(option: FileOption, file: File | undefined): void {
    const { [option]: _, ...others } = this.secondFiles;
    this.secondFiles = { ...others, ...(file && { [option]: file }) };
    this.unplaced = this.unplaced.filter((other) => other !== file);
    this.reread(withOwn(this.options, option, {}), 0);
  }

  setAim(aim: Aim, delay = TYPING_MS): void {
    const changesReading = (aim.kind === "reach") !== (this.aim.kind === "reach");
    this.aim = aim;
    if (changesReading) this.reread(this.options, delay);
    else if (this.read.understood) this.solve(delay);
    else this.onChange();
  }

  /** One row of a table of scenarios, by itself. */
  showScenario(budget: number, radius: number | undefined): void {
    const aim: Aim = { kind: "budget", amount: String(budget) };
    if (radius === undefined) this.setAim(aim, 0);
    // The field of the radius must start afresh.
    else Object.assign(this, { aim, opened: this.opened + 1 }).reread({ ...this.options, radius }, 0);
  }

  /** With no `kind`, the candidate is free again. */
  pin(kind: keyof Pins | undefined, candidate: Named): void {
    const listFor = (own: keyof Pins): Named[] => [
      ...this.pins[own].filter(({ label }) => label !== candidate.label),
      ...(own === kind ? [candidate] : []),
    ];
    this.pins = { require: listFor("require"), forbid: listFor("forbid") };
    if (this.read.understood) this.solve();
    else this.onChange();
  }

  /** From the best answer and bound of a search that was stopped. */
  resume(): void {
    this.restart({ busy: "solving", trace: this.search.answer?.trace }, 0, () => this.client.send({ kind: "resume" }));
  }

  drawCurve(): void {
    this.search = { ...this.search, busy: "curve", isStopping: false };
    this.client.send({ kind: "curve" });
    this.onChange();
  }

  stop(): void {
    this.search = { ...this.search, isStopping: true };
    this.client.send({ kind: "stop" });
    this.onChange();
  }

  private solve(delay = 0): void {
    const aim = aimOptions(this.aim);
    this.restart(
      aim ? { busy: "solving" } : {},
      delay,
      () => aim && this.client.send({ kind: "solve", pins: this.pins, aim }),
    );
  }

  /** Ends what the worker is doing, and sends the next task. */
  private restart(search: SearchState, delay: number, send: () => void): void {
    this.earlier = { answer: this.search.answer ?? this.earlier.answer, map: this.search.map ?? this.earlier.map };
    this.search = search;
    this.client.cancel();
    clearTimeout(this.timer);
    if (delay > 0) this.timer = setTimeout(send, delay);
    else send();
    this.onChange();
  }

  private hear({ read, search }: Reply): void {
    this.read = { ...this.read, ...read };
    this.search = { ...this.search, ...search };
    this.pins = read?.understood?.pins ?? this.pins;
    if (read?.fault ?? read?.queries ?? search?.answer ?? search?.fault) this.earlier = {};
    if (read?.understood) this.solve();
    else this.onChange();
  }
}
