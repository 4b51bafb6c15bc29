import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type ReadOptions, THRESHOLDS } from "../../formats/options.js";
import { OPTIONS } from "../../options/table.js";
import { isList, withDecimalPoint } from "../model/aim.js";
import { afresh, withoutRoles, withSheet } from "../model/edits.js";
import type { TablePreview } from "../model/preview.js";
import { SETTINGS, type Setting, type SettingName, THRESHOLD_TITLE } from "../model/settings.js";
import { AimControl } from "./aim.js";
import { SecondFiles } from "./second-files.js";
import type { Session } from "./session.js";

const IN_FRONT: readonly SettingName[] = ["radius", "z", "stronger", "alpha"];
const THRESHOLD_WORDS = { atMost: "at most", below: "below", atLeast: "at least", above: "above" } as const;
type Threshold = keyof typeof THRESHOLD_WORDS;

function Control({ session, name }: { session: Session; name: SettingName }): JSX.Element {
  const { title, choiceTitles, hint }: Setting = SETTINGS[name];
  const { flag: kind, parse = String, choices: values } = OPTIONS[name].kind;
  const choices = values?.map((value, at) => [value, choiceTitles?.[at] ?? value]);
  const { options } = session;
  const set = (value: unknown, delay?: number): void => {
    const rest =
      name === "format" || (name === "problem" && [value, options.problem].includes("distinguish"))
        ? afresh(options)
        : name === "delimiter"
          ? withoutRoles(options)
          : options;
    session.reread({ ...rest, [name]: value }, delay);
  };
  const assumed = choices?.find(([value]) => value === session.read.understood?.reading[name])?.[1];
  const parsed = (text: string): unknown => (text === "" ? undefined : kind === "number" ? Number(text) : parse(text));
  if (kind === "boolean")
    return (
      <label class="switch">
        <input
          type="checkbox"
          checked={options[name] === true}
          onChange={({ currentTarget }) => set(currentTarget.checked || undefined, 0)}
        />
        {title}
      </label>
    );
  return (
    <div class="field">
      <label for={name}>{title}</label>
      {choices ? (
        <select
          id={name}
          value={String(options[name] ?? "")}
          onChange={({ currentTarget }) => set(parsed(currentTarget.value), 0)}
        >
          <option value="">
            {assumed ? `${assumed} (assumed)` : name === "problem" ? "Choose things that cover needs" : "not set"}
          </option>
          {choices.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input
          id={name}
          inputMode={kind === "number" ? "decimal" : "text"}
          placeholder={hint}
          defaultValue={String(options[name] ?? "")}
          onInput={({ currentTarget }) =>
            set(
              parsed(
                kind === "number" || (name === "radius" && !isList(currentTarget.value))
                  ? withDecimalPoint(currentTarget.value)
                  : currentTarget.value,
              ),
            )
          }
        />
      )}
    </div>
  );
}

function ThresholdControl({ session }: { session: Session }): JSX.Element {
  const { options } = session;
  const given = THRESHOLDS.find((name) => options[name] !== undefined);
  const [wanted, setWanted] = useState<Threshold>(given ?? "atMost");
  const [typed, setTyped] = useState(String((given && options[given]) ?? ""));
  const text = given ? typed : "";
  const set = (name: Threshold, bar: string): void => {
    setWanted(name);
    setTyped(bar);
    const cleared: ReadOptions = Object.fromEntries(THRESHOLDS.map((each) => [each, undefined]));
    if (bar !== "" || given)
      session.reread({
        ...options,
        ...cleared,
        ...(bar !== "" && { [name]: Number(withDecimalPoint(bar)), z: undefined }),
      });
  };
  return (
    <div class="field">
      <label for="threshold">{THRESHOLD_TITLE}</label>
      <span>
        <select
          aria-label="Comparison"
          value={wanted}
          onChange={({ currentTarget }) => set(currentTarget.value as Threshold, text)}
        >
          {Object.entries(THRESHOLD_WORDS).map(([name, words]) => (
            <option key={name} value={name}>
              {words}
            </option>
          ))}
        </select>{" "}
        <input
          id="threshold"
          inputMode="decimal"
          placeholder="a number"
          value={text}
          onInput={({ currentTarget }) => set(wanted, currentTarget.value)}
        />
      </span>
    </div>
  );
}

function SheetControl({ session, table }: { session: Session; table: TablePreview }): JSX.Element {
  return (
    <div class="field">
      <label for="sheet">Sheet</label>
      <select
        id="sheet"
        value={table.sheet}
        onChange={({ currentTarget }) => session.reread(withSheet(session.options, currentTarget.value), 0)}
      >
        {table.sheets.map((sheet) => (
          <option key={sheet}>{sheet}</option>
        ))}
      </select>
    </div>
  );
}

function HeaderControl({ session, table }: { session: Session; table: TablePreview }): JSX.Element {
  return (
    <div class="field">
      <label for="header">Titles</label>
      <select
        id="header"
        value={String(session.options.header ?? table.headerLine ?? "none")}
        onChange={({ currentTarget }) =>
          session.reread({ ...withoutRoles(session.options), header: currentTarget.value }, 0)
        }
      >
        {table.firstLines.map((line) => (
          <option key={line} value={line}>{`in line ${line}`}</option>
        ))}
        <option value="none">none</option>
      </select>
    </div>
  );
}

/** Only those that apply to the file's format, or that are set. */
export function Controls({ session }: { session: Session }): JSX.Element {
  const { options, read } = session;
  const table = read.preview?.table;
  const isOpen = table !== undefined && table.format === undefined;
  const applies = (name: SettingName | "atMost" | "transpose"): boolean =>
    OPTIONS[name].formats === undefined ||
    name === "problem" ||
    options[name] !== undefined ||
    (read.format?.flags.includes(name) ?? false);
  const seeksReach = session.aim.kind === "reach";
  const hasThreshold = THRESHOLDS.some((name) => options[name] !== undefined);
  const names = (Object.keys(SETTINGS) as SettingName[]).filter(
    (name) =>
      (applies(name) || (isOpen && ["delimiter", "radius"].includes(name))) && !(seeksReach && name === "radius"),
  );
  const isInFront = (name: SettingName): boolean =>
    IN_FRONT.includes(name) && (name === "alpha" || name === "radius" || !hasThreshold);
  return (
    <>
      <div class="controls">
        <AimControl session={session} />
        {!seeksReach && (isOpen || (applies("atMost") && (hasThreshold || !applies("radius")))) && (
          <ThresholdControl session={session} />
        )}
        {names.filter(isInFront).map((name) => (
          <Control key={name} session={session} name={name} />
        ))}
        {table?.sheet !== undefined && <SheetControl session={session} table={table} />}
        {table && <HeaderControl session={session} table={table} />}
        {options.sheet !== undefined && !table && (
          <button type="button" onClick={() => session.reread({ ...options, sheet: undefined }, 0)}>
            Back to the other sheets
          </button>
        )}
        {applies("transpose") && !isOpen && !(table?.format === "screen" && !table.rowsAre) && (
          <button type="button" onClick={() => session.swapSides()}>
            Swap the two sides
          </button>
        )}
      </div>
      <SecondFiles session={session} />
      <details>
        <summary>More settings</summary>
        <div class="controls">
          {names
            .filter((name) => !isInFront(name))
            .map((name) => (
              <Control key={name} session={session} name={name} />
            ))}
          <button type="button" onClick={() => session.open([session.file as File], session.given)}>
            Undo all changes
          </button>
        </div>
      </details>
    </>
  );
}
