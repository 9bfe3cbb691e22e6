export interface TaskStatus {
  text: string;
  fraction?: number;
}

/** Work for a TaskSection, which shows its status and its failure, and can cancel it. */
export type Task = (report: (status: TaskStatus) => void, signal: AbortSignal) => Promise<void>;
