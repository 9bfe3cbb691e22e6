import { ProblemError } from '../problems/problem.ts';
import { projectNotSaved, projectUnreadable } from '../problems/project.ts';
import {
  newProject,
  parseProject,
  projectRecords,
  withRestored,
  writeProject,
  type Project,
  type ProjectChange,
} from '../storage/library/projects.ts';
import type { Metadata } from '../storage/library/schema.ts';
import type { Context } from './context.ts';
import type { Cell } from './platform.ts';

/** The library's projects. Any tab may change one. A change shows at once, and is taken back if it cannot be saved. */
export class Projects {
  #stored: Project[] = [];
  #unsaved: { id: string; change: ProjectChange }[] = [];
  /** Reads and writes take turns, so that a slow read cannot hide a later write. */
  #turns: Promise<unknown> = Promise.resolve();
  readonly #all: Cell<readonly Project[]>;
  readonly #hasUnreadable: Cell<boolean>;

  constructor(private readonly context: Context) {
    this.#all = context.platform.cell<readonly Project[]>([]);
    this.#hasUnreadable = context.platform.cell(false);
  }

  /** In order of name. */
  get all(): readonly Project[] {
    return this.#all.value;
  }

  get hasUnreadable(): boolean {
    return this.#hasUnreadable.value;
  }

  find(id: string | undefined): Project | undefined {
    return this.all.find((project) => project.id === id);
  }

  /** A recording whose project has been deleted is in none. */
  of({ projectId }: Pick<Metadata, 'projectId'>): Project | undefined {
    return this.find(projectId);
  }

  async create(name: string): Promise<Project> {
    const project = newProject(name);
    await this.#apply(project.id, () => project);
    return project;
  }

  /** `change` may be called several times, and with what another tab has stored meanwhile. */
  change(id: string, change: (project: Project) => Project): Promise<void> {
    return this.#apply(id, (project) => project && change(project));
  }

  /** Its recordings stay. Gives what undoes the deletion, which also puts them back into it. */
  async delete(id: string): Promise<() => Promise<void>> {
    const deleted = this.find(id);
    await this.#apply(id, () => undefined);
    return () => this.#apply(id, (project) => project ?? deleted);
  }

  /** For a backup, with those that this release cannot read. */
  records(): Promise<unknown[]> {
    return this.#inTurn(() => projectRecords(this.context.stores.records));
  }

  /** Adds a backup's projects. */
  async restore(records: unknown): Promise<void> {
    for (const restored of Array.isArray(records) ? records.map(parseProject) : []) {
      if (!restored) this.context.platform.notify(projectUnreadable);
      else await this.#apply(restored.id, (known) => withRestored(known, restored));
    }
  }

  refresh(): Promise<void> {
    return this.#inTurn(() => this.#read().then(() => this.#publish()));
  }

  #apply(id: string, change: ProjectChange): Promise<void> {
    const { stores, tabs } = this.context;
    const unsaved = { id, change };
    this.#unsaved.push(unsaved);
    this.#publish();
    return this.#inTurn(async () => {
      try {
        const isWritten = await writeProject(stores.records, id, change).catch((cause: unknown) => {
          throw new ProblemError(projectNotSaved, { cause });
        });
        if (!isWritten) throw new ProblemError(projectUnreadable);
        tabs.announce({ type: 'changed', id });
        await this.#read();
      } finally {
        this.#unsaved = this.#unsaved.filter((other) => other !== unsaved);
        this.#publish();
      }
    });
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turns.then(work);
    this.#turns = result.catch(() => undefined);
    return result;
  }

  async #read(): Promise<void> {
    const records = await projectRecords(this.context.stores.records);
    this.#stored = records.flatMap((record) => parseProject(record) ?? []);
    this.#hasUnreadable.value = this.#stored.length < records.length;
  }

  #publish(): void {
    const byId = new Map<string, Project | undefined>(this.#stored.map((project) => [project.id, project]));
    for (const { id, change } of this.#unsaved) byId.set(id, change(byId.get(id)));
    this.#all.value = [...byId.values()]
      .filter((project) => project !== undefined)
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }
}
