import type { JSX } from "preact";
import type { ReadOptions } from "../../formats/options.js";
import { FILE_OPTIONS, type FileOption, ownOptions } from "../../options/second-files.js";
import { OPTIONS } from "../../options/table.js";
import { withOwn } from "../model/edits.js";
import { FILE_TITLES } from "../model/settings.js";
import type { Session } from "./session.js";
import { TableView } from "./table.js";

export function SecondFiles({ session }: { session: Session }): JSX.Element {
  const { secondFiles, read } = session;
  const offered = FILE_OPTIONS.filter(
    (option) => OPTIONS[option].formats === undefined || read.format?.flags.includes(option),
  );
  const pick = (option: FileOption, input: HTMLInputElement): void => {
    if (input.files?.[0]) session.setSecondFile(option, input.files[0]);
    input.value = "";
  };
  return (
    <>
      {session.unplaced.map((file) => (
        <fieldset key={file.name} class="query">
          <legend>{`What does ${file.name} hold?`}</legend>
          {offered.map((option) => (
            <button key={option} type="button" class="reply" onClick={() => session.setSecondFile(option, file)}>
              {FILE_TITLES[option]}
            </button>
          ))}
          <button
            type="button"
            class="reply"
            onClick={() =>
              session.open([file, session.file as File, ...session.unplaced.filter((other) => other !== file)])
            }
          >
            The main table
          </button>
        </fieldset>
      ))}
      <details>
        <summary>Add a second file</summary>
        <p class="note">
          A file of amounts has a name and a number in each row. A file of sites has coordinates. What exists has
          coordinates too, or a name on each line.
        </p>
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

export function SecondTables({ session }: { session: Session }): JSX.Element[] {
  const { options, secondFiles, read } = session;
  return FILE_OPTIONS.flatMap((which) => {
    const [file, table] = [secondFiles[which], read.secondTables?.[which]];
    const onChange = (own: ReadOptions): void => session.reread(withOwn(options, which, own), 0);
    return file && table ? (
      <div key={which}>
        <h3>{`${FILE_TITLES[which]}: ${file.name}`}</h3>
        <TableView table={table} options={ownOptions(options.for, which)} onChange={onChange} />
      </div>
    ) : (
      []
    );
  });
}
