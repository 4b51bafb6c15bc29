// The answer, for the page and for `explain -o`. Only the page passes `onPin`, and so has buttons.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Answer, Choice, Named, Some } from "../model/answer.js";
import type { Pins } from "../model/protocol.js";
import { counted, figure } from "../model/wording.js";
import { isEventful, SearchChart } from "./chart.js";
import { PictureView } from "./picture.js";

export type OnPin = (kind: keyof Pins, candidate: Named) => void;

/** The page lists so many until the user asks for more. */
const FIRST_CHOICES = 30;
const ROLES = { always: "every one", sometimes: "some", undecided: "not known" };

export function PinButton({ kind, of, onPin }: { kind: keyof Pins; of: Named; onPin: OnPin }): JSX.Element {
  const title = kind === "require" ? "Require" : "Forbid";
  return (
    <button
      type="button"
      class="small"
      aria-label={`${title} ${of.name}`}
      onClick={() => onPin(kind, { label: of.label, name: of.name, at: of.at })}
    >
      {title}
    </button>
  );
}

function Choices({ choices: { shown, count }, onPin }: { choices: Some<Choice>; onPin?: OnPin }): JSX.Element {
  const [showsAll, setShowsAll] = useState(onPin === undefined);
  const all: [title: string, isOfUse: boolean, cell: (choice: Choice) => string | number | undefined][] = [
    ["Times", shown.some(({ times }) => times > 1), ({ times }) => times],
    ["Cost", shown.some(({ cost, exists }) => cost !== 1 && !exists), ({ cost }) => cost],
    [
      "In the best answers",
      shown.some(({ detail }) => detail && detail.role !== "undecided"),
      ({ detail, exists }) => (exists ? "exists" : detail && ROLES[detail.role]),
    ],
    ["Covers", shown.some(({ detail }) => detail), ({ detail }) => detail?.covers],
    ["Worth", shown.some(({ detail }) => detail?.worth), ({ detail }) => detail?.worth?.coversValue],
    ["Falls short without it", shown.some(({ detail }) => detail), ({ detail }) => detail?.alone],
    ["Worth lost without it", shown.some(({ detail }) => detail?.worth), ({ detail }) => detail?.worth?.aloneValue],
    [
      "Best substitute",
      shown.some(({ detail }) => detail?.substitute),
      ({ detail }) =>
        detail?.substitute &&
        `${detail.substitute.name}, which ${detail.substitute.loss < 0 ? "gains" : "loses"} ${figure(Math.abs(detail.substitute.loss))}`,
    ],
    ["Could be replaced by", shown.some(({ detail }) => detail?.replacements), ({ detail }) => detail?.replacements],
  ];
  const columns = all.filter(([, isOfUse]) => isOfUse);
  const textOf = (value: string | number | undefined): string | undefined =>
    typeof value === "number" ? figure(value) : value;
  const classOf = (value: unknown): string | undefined => (typeof value === "number" ? "n" : undefined);
  return (
    <>
      {count > shown.length && (
        <p class="note">{`This list has ${shown.length} of the ${figure(count)} choices. ${onPin ? "The CSV file below has all." : "With -o TABLE.csv the command writes all."}`}</p>
      )}
      <div class="scroll">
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
            {shown.map((choice, at) => (
              <tr key={choice.label} hidden={!showsAll && at >= FIRST_CHOICES}>
                <td class="name">{choice.name}</td>
                {columns.map(([title, , cell]) => (
                  <td key={title} class={classOf(cell(choice))} data-title={title}>
                    {textOf(cell(choice))}
                  </td>
                ))}
                {onPin && (
                  <td class="pins">
                    {!choice.exists && (
                      <>
                        <PinButton kind="require" of={choice} onPin={onPin} />{" "}
                        <PinButton kind="forbid" of={choice} onPin={onPin} />
                      </>
                    )}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {!showsAll && shown.length > FIRST_CHOICES && (
        <button type="button" class="reply" onClick={() => setShowsAll(true)}>
          {`Show ${shown.length - FIRST_CHOICES} more choices`}
        </button>
      )}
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
      <summary>{`${title} (${figure(count)})`}</summary>
      <ul class="chips">
        {shown.map((candidate) => (
          <li key={candidate.label}>
            {candidate.name} {onPin && <PinButton kind="require" of={candidate} onPin={onPin} />}
          </li>
        ))}
        {count > shown.length && <li>{`and ${figure(count - shown.length)} more`}</li>}
      </ul>
    </details>
  );
}

function ruledOut({ never, idle, undecided }: NonNullable<Answer["alternatives"]>): string {
  const known = [
    never > 0 && `${counted(never, "candidate is", "candidates are")} in none of the best answers.`,
    idle > 0 &&
      `${counted(idle, "of the file's candidates passes", "of the file's candidates pass")} the threshold nowhere.`,
  ]
    .filter(Boolean)
    .join(" ");
  if (undecided.count === 0) return known || "No candidate is ruled out.";
  return `${known} ${counted(undecided.count, "candidate is", "candidates are")} undecided: it is not known whether another answer as good has ${undecided.count > 1 ? "them" : "it"}.`;
}

export function Verdict({ answer }: { answer: Answer }): JSX.Element {
  return (
    <p class={`verdict ${answer.status === "optimal" && !answer.isWhole ? "partial" : answer.status}`}>
      {answer.verdict}
    </p>
  );
}

export function AnswerView({
  answer: { choices, uncovered, picture, alternatives, trace },
  onPin,
}: {
  answer: Answer;
  onPin?: OnPin;
}): JSX.Element {
  return (
    <>
      {choices.count > 0 && <Choices choices={choices} onPin={onPin} />}
      {uncovered && (
        <div class="uncovered">
          <Candidates
            title="What stays uncovered"
            some={{ ...uncovered, shown: uncovered.shown.map((name) => ({ label: name, name })) }}
          />
        </div>
      )}
      {picture && (
        <>
          <h3>What covers what</h3>
          <PictureView picture={picture} />
        </>
      )}
      {alternatives && (
        <>
          <h3>The alternatives</h3>
          <Candidates title="In every answer as good" some={alternatives.always} />
          <Candidates title="Not chosen here, but in another answer as good" some={alternatives.others} onPin={onPin} />
          <Candidates
            title="Undecided, since the search for other answers did not finish"
            some={alternatives.undecided}
            onPin={onPin}
          />
          <p>{ruledOut(alternatives)}</p>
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
