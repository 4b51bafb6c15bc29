import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ReadOptions } from "../../formats/options.js";
import { pastedFile } from "./pasting.js";
import type { Session } from "./session.js";

export interface Example {
  readonly title: string;
  readonly name: string;
  readonly text: string;
  readonly options: ReadOptions;
}

/** Typed cells are read once the typing has paused. */
const TYPING_MS = 600;

/** A file may be dropped or pasted anywhere. Returns whether one is being dragged over the page. */
function useDropAndPaste(session: Session): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    let isOwnDrag = false;
    const take = (event: Event, data: DataTransfer | null): void => {
      const text = data?.getData("text/plain") ?? "";
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "file";
      // Copied cells come with a picture of themselves, and a copied file with its name.
      const files = Array.from(data?.files ?? []).filter(({ type }) => !text || !type.startsWith("image/"));
      setOver(false);
      if (!data || isTyping || (!text && files.length === 0)) return;
      const isStray = isOwnDrag || (files.length === 0 && session.file !== undefined && !text.trim().includes("\n"));
      if (isStray && event.target instanceof HTMLTextAreaElement) return;
      event.preventDefault();
      if (!isStray) session.open(files.length > 0 ? files : [pastedFile(text, data.getData("text/html"))]);
    };
    document.ondragstart = document.ondragend = ({ type }) => {
      isOwnDrag = type === "dragstart";
    };
    document.ondragover = (event) => {
      event.preventDefault();
      setOver(!isOwnDrag);
    };
    document.ondragleave = () => setOver(false);
    document.ondrop = (event) => take(event, event.dataTransfer);
    document.onpaste = (event) => take(event, event.clipboardData);
  }, [session]);
  return isOver;
}

export function Opening({ session, examples }: { session: Session; examples: readonly Example[] }): JSX.Element {
  const [isOver, { replaced }] = [useDropAndPaste(session), session];
  const pick = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.files?.[0]) session.open(Array.from(input.files));
    // The same file may be picked again once it is mended.
    input.value = "";
  };
  const typing = useRef<ReturnType<typeof setTimeout>>(undefined);
  const type = ({ currentTarget: { value } }: { currentTarget: HTMLTextAreaElement }): void => {
    clearTimeout(typing.current);
    if (value.trim() !== "") typing.current = setTimeout(() => session.open([pastedFile(value)]), TYPING_MS);
  };
  return (
    <section class={`opening${isOver ? " over" : ""}${session.file ? "" : " empty"}`}>
      <h2>Your table</h2>
      <div class="drop">
        <label class="button primary">
          Pick a file
          <input type="file" multiple onChange={pick} />
        </label>
        <span>or drop one here, or</span>
        <textarea rows={1} aria-label="Paste a table" placeholder="paste or type cells" onInput={type} />
        {replaced && (
          <button type="button" onClick={() => session.restore(replaced)}>
            {`Back to ${replaced.file?.name}, as it was`}
          </button>
        )}
      </div>
      <p class="note">
        It reads CSV, Excel, places with coordinates, a drug screen, a timetable (GTFS), test coverage, a graph or a
        model; zipped too.
      </p>
      <p class="examples">
        <span class="note">Examples:</span>
        {examples.map(({ title, name, text, options }) => (
          <button
            key={name}
            type="button"
            class="small"
            onClick={() => session.open([new File([text], name)], options)}
          >
            {title}
          </button>
        ))}
      </p>
    </section>
  );
}
