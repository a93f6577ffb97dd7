import { formatDiagnostic, printable } from "@ddtool/source";
import type { Dialogue, NamedValue, SimulateOptions, Situation } from "@ddtool/toolkit";
import { wrapped } from "../text/layout.js";
import { readSome, STDERR, STDIN, writeFully } from "./descriptors.js";

const HELP = `Give each step's inputs as NAME=0 or NAME=1, or as a row of 0, 1 and -. What you leave out is chosen
for you, so Enter alone takes a step. "quit" or Ctrl-D ends the run and prints it.`;
const MODEL_HELP = `Give each step as NAME=VALUE: an input's value in it, or a state variable's after it. What you leave out
is chosen for you, so Enter alone takes a step. "quit" or Ctrl-D ends the run and prints it.`;
const LABEL_WIDTH = 10;
/** A terminal hands over one line at a time, and none longer than this. */
const LINE_BYTES = 1 << 16;

/** Asks for each step at the terminal. It talks on standard error, so that the trace can go to a file. */
export function terminalDialogue(): Dialogue {
  const say = (text: string): boolean => writeFully(STDERR, text, "<stderr>");
  const buffer = Buffer.alloc(LINE_BYTES);
  let shown = -1;
  return (situation) => {
    const { step, refused, candidates } = situation;
    const help = candidates ? MODEL_HELP : HELP;
    if (refused) {
      const { code, message, hint } = refused;
      say(`${formatDiagnostic({ code, message, hint }, { severity: "error" })}\n`);
    }
    if (step > shown) say(`${step === 0 ? `${help}\n` : ""}${describe(situation)}\n`);
    shown = step;
    for (;;) {
      say("> ");
      const line = buffer.toString("utf8", 0, readSome(STDIN, buffer));
      if (!line.endsWith("\n")) say("\n");
      if (!["help", "?"].includes(line.trim())) return line || undefined;
      say(`${help}\n`);
    }
  };
}

/** Answers each line from a pipe, so that the program at its other end can choose the next. */
export function pipeAnswers(isModel: boolean, say: (text: string) => void): SimulateOptions["onStep"] {
  let count = 0;
  return ({ inputs, outputs }, state) => {
    const parts = Object.entries({ inputs, outputs, state }).flatMap(([label, values]) =>
      values.length > 0 ? `${label} ${pairs(values, isModel).join(" ")}` : [],
    );
    say(printable(`step ${++count}: ${parts.join("; ")}`));
  };
}

function describe({ step, state, open, candidates, forced, previous }: Situation): string {
  const isModel = candidates !== undefined;
  const line = (label: string, words: readonly string[]): string[] =>
    words.length > 0 ? [wrapped(`  ${label}`.padEnd(LABEL_WIDTH), words)] : [];
  const choices = candidates?.map(
    ({ name, values, hasMore }) => `${name}={${values.map((value) => spelt(value, isModel))}${hasMore ? ",..." : ""}}`,
  );
  return [
    ...line("inputs", pairs(previous?.inputs ?? [], isModel)),
    ...line("outputs", pairs(previous?.outputs ?? [], isModel)),
    `\nstep ${step}`,
    ...line("state", pairs(state, isModel)),
    ...line("forced", pairs(forced, isModel)),
    ...line("choose", choices ?? open),
  ].join("\n");
}

function pairs(values: readonly NamedValue[], isModel: boolean): string[] {
  return values.map(({ name, value }) => `${name}=${spelt(value, isModel)}`);
}

function spelt(value: NamedValue["value"], isModel: boolean): string {
  return typeof value !== "boolean" ? String(value) : isModel ? String(value).toUpperCase() : String(Number(value));
}
