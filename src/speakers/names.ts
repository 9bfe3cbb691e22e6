import type { Speaker } from '../transcript/model.ts';

export const LONGEST_NAME = 80;

/** On one line, without spaces at its ends. */
export function tidyName(name: string): string {
  return name.replace(/\s+/g, ' ').trim();
}

export function isSameName(a: string, b: string): boolean {
  return a.localeCompare(b, 'en', { sensitivity: 'accent' }) === 0;
}

export function isNameTaken(speakers: readonly Speaker[], name: string): boolean {
  return speakers.some((speaker) => isSameName(speaker.name, name));
}

/** False for a speaker who is still known only by a number. */
export function hasGivenName({ name }: Pick<Speaker, 'name'>): boolean {
  return !/^Speaker \d+$/.test(name);
}

function firstFree(from: number, isTaken: (number: number) => boolean): number {
  return isTaken(from) ? firstFree(from + 1, isTaken) : from;
}

/** Someone with an id, a number and a colour that none of `others` has. */
export function newSpeaker(others: readonly Speaker[]): Speaker {
  const idNumber = firstFree(1, (number) => others.some(({ id }) => id === `speaker-${number}`));
  return {
    id: `speaker-${idNumber}`,
    name: `Speaker ${firstFree(others.filter(hasGivenName).length + 1, (number) => isNameTaken(others, `Speaker ${number}`))}`,
    colourIndex: firstFree(0, (index) => others.some(({ colourIndex }) => colourIndex === index)),
  };
}
