const ERASE_LINE = '\r\x1b[K';

/** Text on one line and harmless to a terminal, whatever a file's name holds. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
}

/** One line on standard error. */
export function report(message: string): void {
  showProgress('');
  process.stderr.write(`sotto: ${printable(message)}\n`);
}

/** A passing line, shown only in a terminal. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_LINE + printable(text).slice(0, process.stderr.columns - 1));
}
