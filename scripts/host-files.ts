/** The site's headers in the forms that hosts read. */
import { IMMUTABLE_CACHING, IMMUTABLE_FOLDER, SECURITY_HEADERS } from '../src/site/headers.ts';

const RULES: Record<string, Readonly<Record<string, string>>> = {
  '/*': SECURITY_HEADERS,
  [`${IMMUTABLE_FOLDER}*`]: { 'Cache-Control': IMMUTABLE_CACHING },
};

function rulesAs(open: (path: string) => string, line: (name: string, value: string) => string): string {
  return Object.entries(RULES)
    .map(([path, headers]) => [open(path), ...Object.entries(headers).map((header) => line(...header)), ''].join('\n'))
    .join('\n');
}

/** `_headers`, for a folder that is uploaded as it is to Netlify or Cloudflare Pages. */
export function headersFile(): string {
  return rulesAs(
    (path) => path,
    (name, value) => `  ${name}: ${value}`,
  );
}

/** netlify.toml, for a site that Netlify builds from the repository. */
export function netlifyToml(): string {
  const headers = rulesAs(
    (path) => `[[headers]]\nfor = "${path}"\n[headers.values]`,
    (name, value) => `${name} = ${JSON.stringify(value)}`,
  );
  return `# Written by \`npm run netlify\` from src/site/headers.ts and scripts/host-files.ts. Edit those.

[build]
command = "npm run build"
publish = "dist"

[build.environment]
NODE_VERSION = "20"
NPM_FLAGS = "--ignore-scripts"

${headers}`;
}
