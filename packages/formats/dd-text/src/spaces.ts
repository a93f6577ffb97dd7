const SPACE = 32;
const NO_BREAK_SPACE = 0xa0;

/** Whether a UTF-16 unit is a control character or white space, such as a no-break space. */
export function isSpace(code: number): boolean {
  return code <= SPACE || (code >= NO_BREAK_SPACE && /\s/.test(String.fromCharCode(code)));
}
