import { describe, expect, test } from "vitest";
import { useInProcess } from "./in-process.js";

const { run, json, write, read, created } = useInProcess();

const MODEL = "MODULE main\nVAR on : boolean;\nASSIGN init(on) := TRUE;\n";
const GAME = "ENV: request;\nSYS: grant;\nSYSGOAL: []<>grant;\n";

describe("--json", () => {
  const UNDRIVEN = { code: "undriven-net", file: "open.blif", line: 2, column: 10, hint: null };

  test.each(["stats", "check", "reach", "simulate"])("of %s has the reader's warnings", async (command) => {
    write("open.blif", ".inputs a\n.outputs y\n");
    expect((await json(`${command} open.blif --quiet`)).warnings).toMatchObject([UNDRIVEN]);
  });

  test("has them beside an error too", async () => {
    write("open.blif", ".inputs a\n.outputs y\n");
    expect(await json("stats open.blif --root z")).toMatchObject({
      error: { code: "unknown-root" },
      warnings: [UNDRIVEN],
    });
  });
});

test.each([
  ["stats f.cnf", ["counting-ignored"]],
  ["stats f.cnf --brief", undefined],
  ["equiv f.cnf f.cnf", ["counting-ignored", "counting-ignored"]],
  ["convert f.cnf g.cnf --check", undefined],
  ...["blif", "mv", "aig", "dddmp", "smv", "formula"].map((to) => [`convert f.cnf g.${to}`, ["counting-dropped"]]),
])("%s of a projected formula warns of %j", async (line, codes) => {
  write("f.cnf", "p cnf 2 1\nc p show 1 0\n1 2 0\n");
  expect((await json(line)).warnings?.map(({ code }) => code)).toEqual(codes);
});

describe("a file that was not named", () => {
  test("is replaced by a JTLV pair only if it holds such declarations", async () => {
    write("game.spc", GAME);
    write("out.smv", MODEL);
    expect(await json("convert game.spc out.ltl")).toMatchObject({ status: 2, error: { message: /out.smv would be/ } });
    expect([read("out.smv"), created().sort()]).toEqual([MODEL, ["game.spc", "out.smv"]]);
    write("out.smv", "MODULE main VAR e : env(); s : sys(); MODULE env MODULE sys VAR old : boolean;");
    expect((await run("convert game.spc out.ltl")).status).toBe(0);
    expect(read("out.smv")).toContain("grant");
  });

  test.each(["pair.spc", "pair.ltl"])("is replaced by the strategy for %s only if it holds one", async (formulas) => {
    write("game.spc", GAME);
    await run(`convert game.spc ${formulas} --to jtlv`);
    for (const _ of ["new", "again"]) expect((await run(`jtlv pair.smv ${formulas}`)).status).toBe(0);
    write("pair.aut", "my notes");
    expect((await run(`jtlv pair.smv ${formulas}`)).stderr).toContain("holds something else");
    expect(read("pair.aut")).toBe("my notes");
  });
});

test.each([
  ["model.blif", MODEL, "smv"],
  ["game.smv", GAME, "gr1c"],
  ["table.cnf", ".i 1\n.o 1\n1 1\n", "pla"],
  ["gates.pla", "input(a)\noutput(a)\n", "bench"],
  ["gates.aig", ".inputs a\n.outputs a\n", "blif"],
])("%s is recognised under its wrong extension", async (file, content, format) => {
  write(file, content);
  expect((await json(`stats ${file}`)).error).toMatchObject({
    line: 1,
    hint: expect.stringContaining(`--from ${format}`),
  });
  expect((await run(`stats ${file} --from ${format}`)).status).toBe(0);
});

test("a file's own mistake is not put down to its extension", async () => {
  write("bare.cnf", "1 2 0\n");
  expect((await json("stats bare.cnf")).error.message).toBe('expected the "p cnf" line first');
});

test("a keyword that decides the format is recognised in lower case", async () => {
  write("model", MODEL.replace("MODULE", "module"));
  expect((await json("check model")).error.hint).toContain('"module" is written "MODULE"');
  write("game.spc", GAME);
  await run("convert game.spc pair.spc --to jtlv");
  write("pair.spc", read("pair.spc").replaceAll("LTLSPEC", "ltlspec"));
  expect((await json("synth pair.smv pair.spc")).error.hint).toContain('"ltlspec" is written "LTLSPEC"');
});

const property = (term) => `(declare-fun x () Bool)\n(define-fun p () Bool (! ${term} :invar-property 0))`;

test.each([
  ["check", "f.vmt", property("(¬ x)"), 'write "not"'],
  ["check", "f.vmt", property("(→ x x)"), 'write "=>"'],
  ["check", "f.smv", `${MODEL}LTLSPEC ◇ on`, 'write "F"'],
  ["check", "f.smv", `${MODEL}LTLSPEC g on`, 'written "G"'],
  ["check", "f.smv", `${MODEL}SPEC ag (on)`, 'written "AG"'],
  ["synth", "f.spc", GAME.replace("[]<>", "□◇"), 'write "[]"'],
  ["synth", "f.spc", GAME.replace("<>grant", "<>true"), '"True"'],
  ["synth", "f.spc", GAME.replace("ENV", "env"), '"ENV:"'],
  ["synth", "f.slugsin", "[OUTPUT]\nb\n[SYS_TRANS]\n→ b b\n", '"| ! a b"'],
  ["stats", "f.formula", "□ a", "no temporal operators"],
  ["synth", "f.structuredslugs", "[OUTPUT]\nb\n[SYS_TRANS]\ntrue\n", '"TRUE"'],
])("%s %s names the language's own spelling (%#)", async (command, file, content, hint) => {
  write(file, content);
  expect((await json(`${command} ${file}`)).error.hint).toContain(hint);
});

test("the shell names the ASCII spelling of a pasted dash", async () => {
  write("script", "read_model –i model.smv\n");
  expect((await run("shell --source script")).stderr).toContain('"–" is not ASCII');
});

test("a name that is a keyword in another case does not decide the format", async () => {
  write("game", "[INPUT]\nenv:0...3\n[OUTPUT]\ny\n[SYS_LIVENESS]\ny\n");
  expect(await json("synth game")).toMatchObject({ realizable: true });
  write("model.spc", "MODULE main\nVAR\nenv : boolean;\n");
  expect((await json("stats model.spc")).error.message).toContain("looks like smv");
  write("upper", ".MODEL m\n.INPUTS a\n");
  expect((await json("stats upper")).error).toMatchObject({ line: 1, hint: expect.stringContaining(".model") });
});
