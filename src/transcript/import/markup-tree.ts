/** XML or HTML as a plain tree. Entities that a file defines are never expanded, and nothing is fetched. */
import { Parser } from 'htmlparser2';
import { GUESSES, nestedTooDeeply } from '../../problems/import.ts';
import { ProblemError } from '../../problems/problem.ts';
import type { ImportLog } from './import-log.ts';

export interface MarkupElement {
  /** Names of elements and attributes are without their prefix, since files choose their own. */
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: (MarkupElement | string)[];
  readonly lineNumber: number;
}

const DEEPEST_NESTING = 100;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function parseMarkup(text: string, language: 'xml' | 'html', log: ImportLog): MarkupElement {
  const open: MarkupElement[] = [{ name: '', attributes: {}, children: [], lineNumber: 1 }];
  let [lineNumber, counted] = [1, 0];
  const parser: Parser = new Parser(
    {
      onopentag(name, named) {
        if (open.length > DEEPEST_NESTING) throw new ProblemError(nestedTooDeeply(log.fileName, DEEPEST_NESTING));
        for (; counted < parser.startIndex; counted++) if (text[counted] === '\n') lineNumber++;
        const attributes = Object.fromEntries(Object.entries(named).map(([key, value]) => [localName(key), value]));
        const element = { name: localName(name), attributes, children: [], lineNumber };
        open[open.length - 1].children.push(element);
        open.push(element);
      },
      ontext: (part) => void open[open.length - 1].children.push(part),
      // A tag that the file breaks off in is closed without having been opened.
      onclosetag: () => void (open.length > 1 && open.pop()),
    },
    { xmlMode: language === 'xml' },
  );
  parser.write(text);
  if (language === 'xml' && open.length > 1) log.note(GUESSES.cutShort);
  if (language === 'xml' && text.includes('<!ENTITY')) log.note(GUESSES.entities);
  parser.end();
  return open[0];
}

export function elementsIn(parent: MarkupElement): MarkupElement[] {
  return parent.children.filter((child) => typeof child !== 'string');
}

export function descendants(parent: MarkupElement, name: string): MarkupElement[] {
  return elementsIn(parent).flatMap((child) => (child.name === name ? [child] : descendants(child, name)));
}

export function textIn({ children }: MarkupElement): string {
  return children.map((child) => (typeof child === 'string' ? child : textIn(child))).join('');
}
