// Runs inside an exported web page: shows only the paragraphs that hold the query, and marks it in them.
const search = document.querySelector('search');
const fields = Array.from(document.querySelectorAll('main p'), (paragraph) => ({
  paragraph,
  parts: Array.from(paragraph.querySelectorAll('.speaker, .text'), (element) => [element, element.textContent]),
}));

function mark(element, text, pattern) {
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
search.querySelector('input').addEventListener('input', ({ target }) => {
  const query = target.value.trim();
  const pattern = query && new RegExp(`(${query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`, 'iu');
  let total = 0;
  for (const { paragraph, parts } of fields) {
    const count = parts.reduce((sum, [element, text]) => sum + mark(element, text, pattern), 0);
    paragraph.hidden = query !== '' && count === 0;
    total += count;
  }
  document.body.classList.toggle('searching', query !== '');
  search.querySelector('output').value = query && `${total} ${total === 1 ? 'match' : 'matches'}`;
});
