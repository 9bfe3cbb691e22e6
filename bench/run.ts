import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join, parse, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureFreshSite } from '../cli/fresh-site.ts';
import type { Suite } from './suite.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, set: { type: 'string', multiple: true, default: [] } },
});
const all = (await readdir(new URL('suites', import.meta.url))).map((file) => parse(file).name).sort();
const chosen = values.only?.split(',') ?? all;
const shared = resolve(positionals[0] ?? '../shared');

const unknown = chosen.find((name) => !all.includes(name));
if (unknown !== undefined || !existsSync(join(shared, 'speech'))) {
  console.error(unknown === undefined ? `${shared} has no speech/ folder.` : `There is no suite "${unknown}".`);
  console.error(`Usage: npm run bench -- DATA_FOLDER [--only ${all.join(',')}] [--set name=value]`);
  process.exit(2);
}

await ensureFreshSite();
console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);
const settings = Object.fromEntries(values.set.map((setting) => setting.split('=')));
for (const name of chosen) {
  console.log(`## ${name}\n`);
  const suite = (await import(`./suites/${name}.ts`)) as { run: Suite };
  await suite.run({ shared, settings });
}
