// The answer, for the page and for `explain -o`. Only the page passes `onPin`, and so has buttons.
import type { JSX } from "preact";
import { plural } from "../../support/words.js";
import type { Answer, Choice, Named, Some } from "../model/answer.js";
import type { Pins } from "../model/protocol.js";
import { isEventful, SearchChart } from "./chart.js";
import { PictureView } from "./picture.js";

export type OnPin = (kind: keyof Pins, candidate: Named) => void;

const ROLES = { always: "every one", sometimes: "some", undecided: "not known" };

function PinButton({ kind, of, onPin }: { kind: keyof Pins; of: Named; onPin: OnPin }): JSX.Element {
  const title = kind === "require" ? "Require" : "Forbid";
  return (
    <button
      type="button"
      class="small"
      aria-label={`${title} ${of.name}`}
      onClick={() => onPin(kind, { label: of.label, name: of.name })}
    >
      {title}
    </button>
  );
}

function Choices({ choices: { shown, count }, onPin }: { choices: Some<Choice>; onPin?: OnPin }): JSX.Element {
  const all: [title: string, isOfUse: boolean, cell: (choice: Choice) => string | number | undefined][] = [
    ["Times", shown.some(({ times }) => times > 1), ({ times }) => times],
    ["Cost", shown.some(({ cost }) => cost !== 1), ({ cost }) => cost],
    [
      "In the best answers",
      shown.some(({ detail }) => detail && detail.role !== "undecided"),
      ({ detail }) => detail && ROLES[detail.role],
    ],
    ["Covers", shown.some(({ detail }) => detail), ({ detail }) => detail?.covers],
    ["Falls short without it", shown.some(({ detail }) => detail), ({ detail }) => detail?.alone],
    ["Could be replaced by", shown.some(({ detail }) => detail?.replacements), ({ detail }) => detail?.replacements],
  ];
  const columns = all.filter(([, isOfUse]) => isOfUse);
  const classOf = (value: unknown): string | undefined => (typeof value === "number" ? "n" : undefined);
  return (
    <>
      {count > shown.length && (
        <p class="note">{`The ${shown.length} of ${count} on which most depends. The CSV table has all.`}</p>
      )}
      <div class={onPin ? "scroll tall" : "scroll"}>
        <table class="choices">
          <thead>
            <tr>
              <th>Choice</th>
              {columns.map(([title, , cell]) => (
                <th key={title} class={classOf(cell(shown[0]))}>
                  {title}
                </th>
              ))}
              {onPin && <th>Solve again</th>}
            </tr>
          </thead>
          <tbody>
            {shown.map((choice) => (
              <tr key={choice.label}>
                <td class="name">{choice.name}</td>
                {columns.map(([title, , cell]) => (
                  <td key={title} class={classOf(cell(choice))} data-title={title}>
                    {cell(choice)}
                  </td>
                ))}
                {onPin && (
                  <td class="pins">
                    <PinButton kind="require" of={choice} onPin={onPin} />{" "}
                    <PinButton kind="forbid" of={choice} onPin={onPin} />
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

function Candidates({
  title,
  some: { shown, count },
  onPin,
}: {
  title: string;
  some: Some<Named>;
  onPin?: OnPin;
}): JSX.Element | null {
  if (count === 0) return null;
  return (
    <details open={count <= 20}>
      <summary>{`${title} (${count})`}</summary>
      <ul class="chips">
        {shown.map((candidate) => (
          <li key={candidate.label}>
            {candidate.name} {onPin && <PinButton kind="require" of={candidate} onPin={onPin} />}
          </li>
        ))}
        {count > shown.length && <li>{`and ${count - shown.length} more`}</li>}
      </ul>
    </details>
  );
}

export function Verdict({ answer }: { answer: Answer }): JSX.Element {
  return <p class={`verdict ${answer.status}`}>{answer.verdict}</p>;
}

export function AnswerView({
  answer: { choices, picture, alternatives, trace },
  onPin,
}: {
  answer: Answer;
  onPin?: OnPin;
}): JSX.Element {
  return (
    <>
      {choices.count > 0 && <Choices choices={choices} onPin={onPin} />}
      {picture && (
        <>
          <h3>What covers what</h3>
          <PictureView picture={picture} />
        </>
      )}
      {alternatives && (
        <>
          <h3>The alternatives</h3>
          <Candidates title="Not chosen here, but in another answer as good" some={alternatives.others} onPin={onPin} />
          <Candidates title="Not known when the time ran out" some={alternatives.undecided} onPin={onPin} />
          <p>
            {alternatives.never === 0
              ? "No candidate is ruled out."
              : `${plural(alternatives.never, "candidate is", "candidates are")} in none of the best answers.`}
          </p>
        </>
      )}
      {isEventful(trace) && (
        <>
          <h3>The search</h3>
          <SearchChart trace={trace} />
        </>
      )}
    </>
  );
}
