function pad(value: number, digits = 2): string {
  return String(value).padStart(digits, '0');
}

function fieldsOf(wholeSeconds: number): [hours: number, minutes: number, seconds: number] {
  return [Math.floor(wholeSeconds / 3600), Math.floor(wholeSeconds / 60) % 60, wholeSeconds % 60];
}

/** A time as people read it: `0:07`, `12:34`, `1:02:03`. */
export function formatClock(timeSeconds: number): string {
  const [hours, minutes, seconds] = fieldsOf(Number.isFinite(timeSeconds) ? Math.max(0, Math.floor(timeSeconds)) : 0);
  return hours > 0 ? `${hours}:${pad(minutes)}:${pad(seconds)}` : `${minutes}:${pad(seconds)}`;
}

/** A time as subtitle files hold it: `01:02:03.450`. */
export function formatTimestamp(timeSeconds: number, decimalMark: '.' | ',' = '.'): string {
  const milliseconds = Math.max(0, Math.round(timeSeconds * 1000));
  const fields = fieldsOf(Math.floor(milliseconds / 1000)).map((field) => pad(field));
  return fields.join(':') + decimalMark + pad(milliseconds % 1000, 3);
}

/** Reads `90`, `1:30`, `0:01:30.5` or `1:30,5` as seconds. Anything else gives undefined. */
export function parseClock(text: string): number | undefined {
  const time = text.trim();
  if (!/^\d+(?::[0-5]?\d){0,2}(?:[.,]\d+)?$/.test(time)) return undefined;
  const fields = time.replace(',', '.').split(':');
  return fields.reduce((total, field) => total * 60 + Number(field), 0);
}

export function roundToMilliseconds(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}
