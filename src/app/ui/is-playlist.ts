const HEAD_BYTES = 64 * 1024;

/** Browsers fetch the addresses in a streaming playlist, whatever the file is called, so no media element gets one. */
export async function isPlaylist(file: Blob): Promise<boolean> {
  if (/mpegurl|dash\+xml/i.test(file.type)) return true;
  // A file that cannot be read cannot be played either, which the element reports.
  const head = await file
    .slice(0, HEAD_BYTES)
    .text()
    .catch(() => '');
  return /#EXTM3U|<MPD\s/i.test(head);
}
