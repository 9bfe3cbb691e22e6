import { InvalidArgumentError } from 'commander';

/** Parsers of option values. Each refuses with a sentence that says what it takes. */

export function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

export function numberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
    return value >= min && value <= max ? value : refuse(`Give a number from ${min} to ${max}.`);
  };
}

export function integerFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    return value >= min && value <= max ? value : refuse(`Give a whole number from ${min} to ${max}.`);
  };
}

export function commaList(text: string): string[] {
  return [...new Set(text.split(',').map((item) => item.trim()))].filter(Boolean);
}
