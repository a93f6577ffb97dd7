import { decodeText, InputError } from "@ddtool/source";
import { ByteCursor, encode } from "./byte-cursor.js";

/** The no-break space and the other white space beyond ASCII. */
const WIDE_SPACE = /[^\S \t-\r]/g;

/**
 * To CUDD a no-break space is part of a name, but a web page or a word processor puts it between words. So `read` gets
 * the file as it is, and if that fails, with such spaces made plain. Of two errors, the later one in the file is thrown.
 */
export function withEitherSpacing<Result>(cursor: ByteCursor, read: (cursor: ByteCursor) => Result): Result {
  try {
    return read(cursor);
  } catch (first) {
    const plain = first instanceof InputError && withPlainSpaces(cursor);
    if (!plain) throw first;
    try {
      return read(plain);
    } catch (second) {
      throw second instanceof InputError && (second.line ?? Infinity) < (first.line ?? Infinity) ? first : second;
    }
  }
}

/** Undefined if that changes nothing. */
function withPlainSpaces({ bytes, file, isReencoded }: ByteCursor): ByteCursor | undefined {
  // Binary nodes start with a zero byte, on the line after ".nodes".
  const zero = bytes.indexOf(0);
  const textEnd = zero < 0 ? bytes.length : zero;
  const text = decoded(bytes.subarray(0, textEnd));
  if (text.search(WIDE_SPACE) < 0) return undefined;
  const plain = text.replace(WIDE_SPACE, " ");
  if (zero < 0 || isReencoded) return new ByteCursor(plain, file);
  const header = encode(plain);
  const joined = new Uint8Array(header.length + bytes.length - textEnd);
  joined.set(header);
  joined.set(bytes.subarray(textEnd), header.length);
  return new ByteCursor(joined, file);
}

function decoded(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    return "";
  }
}
