import { UsageError } from "@ddtool/source";
import { didYouMean } from "@ddtool/source/internal";

/** A manager's variables. An id is a position in declaration order, and never changes; a level is one in the order. */
export class Variables {
  readonly names: string[] = [];
  levelOf: number[] = [];
  idAt: number[] = [];
  /** Changes whenever the order does. */
  orderVersion = 0;
  private readonly ids = new Map<string, number>();

  find(name: string): number | undefined {
    return this.ids.get(name);
  }

  idOf(name: string): number {
    const id = this.ids.get(name);
    if (id !== undefined) return id;
    const hint = didYouMean(String(name), this.names) ?? "declare it first";
    throw new UsageError({ code: "unknown-variable", message: `there is no variable "${name}"`, hint });
  }

  /** Undefined for the terminals' level. */
  nameAt(level: number): string | undefined {
    return level < this.idAt.length ? this.names[this.idAt[level]] : undefined;
  }

  /** Gives the name at each level of the present order, whatever it becomes later. Nothing is copied. */
  namesByLevel(): (level: number) => string {
    // `permute` replaces `idAt`, and `add` only appends.
    const { names, idAt } = this;
    return (level) => names[idAt[level]];
  }

  /** Adds a variable below all others. */
  add(name: string): void {
    const id = this.names.length;
    this.ids.set(name, id);
    this.names.push(name);
    this.levelOf.push(id);
    this.idAt.push(id);
  }

  /** `oldLevels` lists the variables in their new order, each by the level it had. */
  permute(oldLevels: readonly number[]): void {
    this.idAt = oldLevels.map((level) => this.idAt[level]);
    for (const [level, id] of this.idAt.entries()) this.levelOf[id] = level;
    this.orderVersion++;
  }
}
