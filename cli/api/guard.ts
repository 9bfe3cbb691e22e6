/** Who may use the API. A web page can send requests to any address, and can point its own name at this machine. */
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { hostname, networkInterfaces } from 'node:os';
import { ApiError } from './errors.ts';

export interface Access {
  /** The names and addresses that a request may be sent to, in lower case. */
  hosts: readonly string[];
  /** The web pages that may send one. */
  origins: readonly string[];
  key?: string;
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

/** What a server that listens on `host` is rightly called. */
export function ownNames(host: string): string[] {
  const names = ['localhost', '127.0.0.1', '::1', host];
  if (isLoopback(host)) return names;
  const addresses = Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ address }) => address));
  return [...names, ...addresses, hostname(), `${hostname()}.local`].map((name) => name.toLowerCase());
}

export function checkSender({ headers }: IncomingMessage, { hosts, origins }: Access): void {
  const [, address, name = address] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(headers.host?.toLowerCase() ?? '') ?? [];
  if (!hosts.includes(name)) {
    const advice = 'Use localhost, or start sotto api with --allow-host and that name.';
    throw new ApiError(403, 'foreign_host', `The Host header names another machine. ${advice}`);
  }
  // A browser sends no Origin for an image or a script, but it does say that a page asked.
  const isFromPage = headers.origin !== undefined || (headers['sec-fetch-site'] ?? 'none') !== 'none';
  if (isFromPage && !origins.includes(headers.origin ?? '')) {
    const advice = 'To allow one, start sotto api with --origin and its origin.';
    throw new ApiError(403, 'foreign_origin', `Web pages may not use this API. ${advice}`);
  }
}

export function checkKey({ headers }: IncomingMessage, { key }: Access): void {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const [, given = ''] = /^Bearer +(.*)$/i.exec(headers.authorization ?? '') ?? [];
  if (key === undefined || timingSafeEqual(digest(given), digest(key))) return;
  throw new ApiError(401, 'invalid_api_key', 'The API key is wrong or missing. Send the value of SOTTO_API_KEY.');
}
