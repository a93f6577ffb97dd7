import { UsageError } from "@ddtool/source";
import { checkFunction } from "../checks/types.js";

const EVENTS: readonly ManagerEvent[] = ["collect", "resize", "reorder"];

/** What `BddManager.on` can listen for. */
export type ManagerEvent = "collect" | "resize" | "reorder";

/** Is told the count of nodes before and after an event; for "resize", how many the store has room for. */
export type ManagerListener = (nodes: { readonly before: number; readonly after: number }) => void;

export class Hooks {
  private readonly entries = new Set<{ event: ManagerEvent; listener: ManagerListener }>();

  add(event: ManagerEvent, listener: ManagerListener): () => void {
    if (!EVENTS.includes(event)) {
      throw new UsageError({
        code: "bad-option",
        message: `there is no event "${event}"; there are: ${EVENTS.join(", ")}`,
      });
    }
    checkFunction(listener);
    const entry = { event, listener };
    this.entries.add(entry);
    return () => void this.entries.delete(entry);
  }

  emit(event: ManagerEvent, before: number, after: number): void {
    for (const entry of this.entries) if (entry.event === event) entry.listener({ before, after });
  }
}
