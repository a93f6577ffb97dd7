import { nodeTable } from "@ddtool/bdd-core";
import { InputError, Output, type WriteOptions } from "@ddtool/source";
import { watchdog } from "@ddtool/source/internal";
import { checkForDd, numberedFromBottom } from "./for-dd.js";
import { type HeaderOptions, layOut, type WritableDiagram } from "./write-header.js";
import { binaryRecords, MAX_RECORD_BYTES, type RecordWriter, textRecords } from "./write-nodes.js";

/** What `writeDddmp` takes. */
export interface WriteDddmpOptions extends HeaderOptions, WriteOptions {}

const CHUNK_BYTES = 1 << 16;

/** Writes BDDs or ADDs as CUDD does. The nodes are copied at once, so the output may outlive their handles. */
export function writeDddmp(diagram: WritableDiagram, options: WriteDddmpOptions = {}): Output {
  const roots = diagram.roots.map(({ dd }) => dd);
  if (roots.length === 0)
    throw new InputError({ code: "no-roots", message: "DDDMP cannot hold a diagram without roots" });
  if (roots[0].kind === "zdd") {
    throw new InputError({ code: "unsupported-kind", message: "DDDMP cannot hold a ZDD", hint: "convert it to a BDD" });
  }
  if (roots[0].kind === "add" && options.binary) {
    const message = "binary DDDMP cannot hold an ADD";
    throw new InputError({ code: "unsupported-kind", message, hint: "write it as text" });
  }
  if (options.forDd) checkForDd(diagram, options);
  const checkTime = watchdog(options);
  const nodes = nodeTable(roots, { complementEdges: true });
  const table = options.forDd ? numberedFromBottom(nodes) : nodes;
  const layout = layOut(diagram, table, options);
  const putRecord = (options.binary ? binaryRecords : textRecords)(table, layout);

  return Output.fromChunks(function* () {
    yield layout.header;
    for (let first = 0; first < table.size; ) {
      checkTime();
      const { chunk, next } = fillChunk(putRecord, first, table.size);
      yield chunk;
      first = next;
    }
    yield ".end\n";
  });
}

function fillChunk(putRecord: RecordWriter, first: number, size: number): { chunk: Uint8Array; next: number } {
  const bytes = new DataView(new ArrayBuffer(CHUNK_BYTES + MAX_RECORD_BYTES));
  let at = 0;
  let next = first;
  while (next < size && at < CHUNK_BYTES) at = putRecord(bytes, at, next++);
  return { chunk: new Uint8Array(bytes.buffer, 0, at), next };
}
