import type { JSX } from "preact";
import { OPTIONS } from "../../options/table.js";
import { FILE_TITLES, type FileOption } from "../model/settings.js";
import type { Session } from "./session.js";

export function SecondFiles({ session }: { session: Session }): JSX.Element {
  const { secondFiles, read } = session;
  const offered = (Object.keys(FILE_TITLES) as FileOption[]).filter(
    (option) => OPTIONS[option].formats === undefined || read.format?.flags.includes(option),
  );
  const pick = (option: FileOption, input: HTMLInputElement): void => {
    if (input.files?.[0]) session.setSecondFile(option, input.files[0]);
    input.value = "";
  };
  return (
    <>
      <details>
        <summary>Add a second file</summary>
        <p class="note">A file of amounts has a name and a number in each row. A file of sites has coordinates.</p>
        <div class="controls">
          {offered.map((option) => (
            <label key={option} class="button">
              {FILE_TITLES[option]}
              <input type="file" onChange={({ currentTarget }) => pick(option, currentTarget)} />
            </label>
          ))}
        </div>
      </details>
      <ul class="chips">
        {(Object.entries(secondFiles) as [FileOption, File][]).map(([option, { name }]) => (
          <li key={option}>
            {`${FILE_TITLES[option]}: ${name} `}
            <button
              type="button"
              class="small"
              aria-label={`Remove ${name}`}
              onClick={() => session.setSecondFile(option, undefined)}
            >
              Remove
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
