import type { Speaker } from '../model.ts';

/** Collects the speakers that a file names. */
export class Cast {
  private readonly byName = new Map<string, Speaker>();

  get speakers(): Speaker[] {
    return [...this.byName.values()];
  }

  idOf(name: string, colourIndex = this.byName.size): string {
    const speaker = this.byName.get(name) ?? { id: `imported-${this.byName.size + 1}`, name, colourIndex };
    this.byName.set(name, speaker);
    return speaker.id;
  }
}
