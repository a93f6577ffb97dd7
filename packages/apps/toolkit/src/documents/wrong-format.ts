import { InputError } from "@ddtool/source";
import type { Format } from "../table/format.js";

/** A reader's error about a file that looks like one of another format. Each client says how to ask for that one. */
export class WrongFormatError extends InputError {
  /** The name of the format that the file looks like. */
  readonly likelyFormat: string;

  constructor(error: InputError, tried: Format, likely: Format) {
    const message = `this file looks like ${likely.name} (${likely.description}), not ${tried.name}: ${error.message}`;
    super({ ...error, message, hint: `give it a name that ends in ${likely.extensions[0]}` });
    this.likelyFormat = likely.name;
  }
}
