// The page's script. The build puts the worker's source and the examples beside it, as JSON.
import { type JSX, render } from "preact";
import { type Example, Opening } from "./opening.js";
import { Reading } from "./reading.js";
import { Saving } from "./saving.js";
import { Session } from "./session.js";
import { Solving } from "./solving.js";

const embedded: { worker: string; examples: Example[] } = JSON.parse(
  document.getElementById("embedded")?.textContent ?? "",
);

function App({ session }: { session: Session }): JSX.Element {
  const { file, read, search, earlier, opened } = session;
  return (
    <>
      <Opening session={session} examples={embedded.examples} />
      {file && <Reading session={session} />}
      {(read.understood ?? earlier.answer) && <Solving key={opened} session={session} />}
      {search.csv !== undefined && <Saving session={session} />}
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
