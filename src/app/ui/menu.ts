import type { Component } from 'svelte';

export interface MenuItem {
  label: string;
  onselect: () => void;
  icon?: Component<{ size?: number }>;
  /** Makes the item one of a set of choices. */
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
  /** Draws a rule above the item. */
  startsGroup?: boolean;
}

const MARGIN_PX = 6;

/** Puts a menu under its button, or over it where there is more room, and inside the window. */
export function placeMenu(menu: HTMLElement, button: HTMLElement): void {
  const anchor = button.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = menu;
  const left = anchor.left > innerWidth / 2 ? anchor.right - width : anchor.left;
  const fitsBelow = anchor.bottom + height + 2 * MARGIN_PX <= innerHeight;
  const top = fitsBelow ? anchor.bottom + MARGIN_PX : anchor.top - height - MARGIN_PX;
  menu.style.left = `${Math.max(MARGIN_PX, Math.min(left, innerWidth - width - MARGIN_PX))}px`;
  menu.style.top = `${Math.max(MARGIN_PX, top)}px`;
}

/** Moves the focus among a menu's items as the key asks. False if the key is not for that. */
export function moveFocus(menu: HTMLElement, key: string): boolean {
  const items = [...menu.querySelectorAll<HTMLElement>('button:enabled')];
  const index = items.findIndex((item) => item === document.activeElement);
  const targets: Partial<Record<string, number>> = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: -1 };
  const target = targets[key];
  if (target !== undefined) items.at(target % items.length)?.focus();
  return target !== undefined;
}
