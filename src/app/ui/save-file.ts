const KEEP_URL_MS = 10 * 60_000;

/** A name that every file system accepts, and that names no folder. */
export function safeFileName(name: string): string {
  const cleaned = name.replace(/[\p{Cc}<>:"/\\|?*]/gu, '_').replace(/^[\s.]+|[\s.]+$/g, '');
  return cleaned || 'untitled';
}

/** Hands a file to the browser's downloads. */
export function saveFile(blob: Blob, name: string): void {
  const url = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href: url, download: safeFileName(name) }).click();
  // The browser reads the blob only after its own "Save as" question has been answered.
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MS);
}
