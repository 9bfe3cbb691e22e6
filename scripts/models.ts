import { report } from '../cli/report.ts';
import { modelsCommand } from './models/command.ts';
import { USUAL_PLACES } from './models/sources.ts';

try {
  await modelsCommand(USUAL_PLACES).parseAsync();
} catch (error) {
  report(error instanceof Error ? error.message : String(error));
  process.exitCode = 1;
}
