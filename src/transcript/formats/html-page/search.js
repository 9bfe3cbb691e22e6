// Runs inside an exported web page: shows only the paragraphs that hold the query, and marks it in them.
const [search] = document.getElementsByTagName('search');
const [input] = search.getElementsByTagName('input');
const [output] = search.getElementsByTagName('output');
const fields = Array.from(document.querySelectorAll('main p'), (paragraph) => ({
  paragraph,
  parts: Array.from(paragraph.querySelectorAll('.speaker, .text'), (element) => ({
    element,
    text: element.textContent,
  })),
}));

/**
 * @param {{ element: Element, text: string }} part
 * @param {RegExp | undefined} pattern
 * @returns {number} how many matches were marked
 */
function mark({ element, text }, pattern) {
  const pieces = pattern ? text.split(pattern) : [text];
  if (pieces.length === 1 && element.childElementCount === 0) return 0;
  element.replaceChildren(
    ...pieces.map((textContent, index) =>
      index % 2 ? Object.assign(document.createElement('mark'), { textContent }) : textContent,
    ),
  );
  return (pieces.length - 1) / 2;
}

search.hidden = false;
input.addEventListener('input', () => {
  const query = input.value.trim();
  const pattern = query ? new RegExp(`(${query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`, 'iu') : undefined;
  let total = 0;
  for (const { paragraph, parts } of fields) {
    const count = parts.reduce((sum, part) => sum + mark(part, pattern), 0);
    paragraph.toggleAttribute('hidden', query !== '' && count === 0);
    total += count;
  }
  document.body.classList.toggle('searching', query !== '');
  output.value = query && `${total} ${total === 1 ? 'match' : 'matches'}`;
});
