// The page's script. The build puts the worker's source and the examples beside it, as JSON.
import { type JSX, render } from "preact";
import { commandFor } from "../model/command.js";
import { type Example, Opening } from "./opening.js";
import { Reading } from "./reading.js";
import { Saving } from "./saving.js";
import { Session } from "./session.js";
import { Solving } from "./solving.js";

const embedded: { worker: string; examples: Example[] } = JSON.parse(
  document.getElementById("embedded")?.textContent ?? "",
);

function App({ session }: { session: Session }): JSX.Element {
  const { file, pins, read, search } = session;
  return (
    <>
      <Opening session={session} examples={embedded.examples} />
      {file && <Reading session={session} />}
      {read.understood && <Solving session={session} understood={read.understood} />}
      {file && read.understood && search.csv && search.answer?.status !== "infeasible" && (
        <Saving file={file.name} csv={search.csv} command={commandFor(file.name, read.understood.reading, pins)} />
      )}
    </>
  );
}

const session = new Session(embedded.worker, draw);

function draw(): void {
  const section = document.activeElement?.closest("section");
  render(<App session={session} />, document.querySelector("main") as Element);
  // The keyboard keeps its place when the button that was pressed goes away.
  if (section?.isConnected && document.activeElement === document.body) {
    section.tabIndex = -1;
    section.focus({ preventScroll: true });
  }
}

draw();
