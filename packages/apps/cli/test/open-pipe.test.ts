import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { useSandbox } from "./sandbox.js";

const box = useSandbox();

test.each([
  ["counter3.blif", "enable=1", "quit\n", /^step 1: inputs enable=1; outputs .*; state q0=1 q1=0 q2=0$/],
  ["free.smv --steps 2", "n=2", "n=1\n", /^step 1: state n=2$/],
])("simulate %s answers each line of a pipe, and ends while that is open", async (args, first, last, answer) => {
  box.write("free.smv", "MODULE main VAR n : 0..2;");
  const child = spawn(process.execPath, [box.main(), "simulate", "--interactive", ...args.split(" ")], {
    cwd: box.path("."),
  });
  child.stdin.write(`${first}\n`);
  expect((await once(createInterface(child.stderr), "line"))[0]).toMatch(answer);
  child.stdin.write(last);
  expect(await once(child, "exit")).toEqual([0, null]);
});
